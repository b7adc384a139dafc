import type { AnyNode } from 'acorn';

/** Visits the parts of an expression that are expressions themselves: no plain key, and no parameter's name. */
export function forEachChild(node: AnyNode, visit: (child: AnyNode, parent: AnyNode) => void): void {
  const all = (children: (AnyNode | null)[]): void => {
    for (const child of children) if (child) visit(child, node);
  };
  switch (node.type) {
    case 'BinaryExpression':
    case 'LogicalExpression':
      visit(node.left, node);
      return visit(node.right, node);
    case 'MemberExpression':
      return all(node.computed ? [node.object, node.property] : [node.object]);
    case 'CallExpression':
    case 'NewExpression':
      return all([node.callee, ...node.arguments]);
    case 'UnaryExpression':
    case 'SpreadElement':
      return visit(node.argument, node);
    case 'ConditionalExpression':
      return all([node.test, node.consequent, node.alternate]);
    case 'TemplateLiteral':
    case 'SequenceExpression':
      return all(node.expressions);
    case 'ArrayExpression':
      return all(node.elements);
    case 'ObjectExpression':
      return all(node.properties);
    case 'Property':
      return all(node.computed ? [node.key, node.value] : [node.value]);
    case 'ChainExpression':
      return visit(node.expression, node);
    case 'ArrowFunctionExpression':
      return visit(node.body, node);
    default:
  }
}
