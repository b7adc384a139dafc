import type { AnyNode } from 'acorn';

/** An AST node's children, in source order. */
export function childrenOf(node: AnyNode): AnyNode[] {
  const isNode = (value: unknown): value is AnyNode => typeof (value as AnyNode | null)?.type === 'string';
  return [...new Set(Object.values(node).flat().filter(isNode))];
}

/** Whether a node or any descendant passes `test`. The search does not descend into nodes that pass `stop`. */
export function contains(
  node: AnyNode,
  test: (node: AnyNode) => boolean,
  stop?: (node: AnyNode) => boolean,
): boolean {
  return test(node) || (!stop?.(node) && childrenOf(node).some((child) => contains(child, test, stop)));
}

/** A copy of a node with `change` applied to each child. */
export function mapChildren<Node extends AnyNode>(
  node: Node,
  change: (child: AnyNode, key: string) => AnyNode,
): Node {
  const mapped = (value: unknown, key: string): unknown => {
    if (Array.isArray(value)) return value.map((item) => mapped(item, key));
    return typeof (value as AnyNode | null)?.type === 'string' ? change(value as AnyNode, key) : value;
  };
  return Object.fromEntries(
    Object.entries(node).map(([key, value]) => [key, mapped(value, key)]),
  ) as unknown as Node;
}

const iterating = new Set(
  'every filter find findIndex findLast findLastIndex flatMap forEach from map reduce reduceRight replace replaceAll some sort toSorted'.split(
    ' ',
  ),
);

/** Whether this call, like `map` or `sort`, uses its callback only before it returns. */
export function callsSynchronously(call: AnyNode): boolean {
  if (call.type !== 'CallExpression' || call.callee.type !== 'MemberExpression') return false;
  const { computed, property } = call.callee;
  return !computed && property.type === 'Identifier' && iterating.has(property.name);
}

/** Whether an expression's form alone shows that it is neither null nor undefined. */
export function isNeverNullish(node: AnyNode): boolean {
  if (node.type === 'ConditionalExpression')
    return isNeverNullish(node.consequent) && isNeverNullish(node.alternate);
  if (node.type === 'SequenceExpression') return isNeverNullish(node.expressions.at(-1)!);
  if (node.type === 'LogicalExpression') return node.operator === '??' && isNeverNullish(node.right);
  if (node.type === 'Literal') return node.raw !== 'null';
  if (node.type === 'UnaryExpression') return node.operator !== 'void';
  return /^(Array|Object|Binary|ArrowFunction)Expression$|^TemplateLiteral$/.test(node.type);
}
