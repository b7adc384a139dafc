import type { AnyNode } from 'acorn';
import { staticKey } from '../../expression/analyse.ts';
import { callsSynchronously } from '../walkAst.ts';
import type { StaticTypes } from './StaticTypes.ts';
import { dottedName, isFunction, isLoop } from './syntax.ts';
import type { Source } from './Source.ts';

/** Whether a program has any means to tell a function or an object from a copy of it. */
export function comparesIdentity({ nodes }: Source, types: StaticTypes): boolean {
  const mayBeObject = (node: AnyNode): boolean =>
    !types.is('primitive', node) && dottedName(node) !== 'undefined';
  return nodes.some((node) => {
    switch (node.type) {
      case 'BinaryExpression':
        return /^[=!]=/.test(node.operator) && mayBeObject(node.left) && mayBeObject(node.right);
      case 'SwitchCase':
        return node.test ? mayBeObject(node.test) : false;
      case 'Identifier':
        return /^(Set|Map|is|includes|indexOf|lastIndexOf)$/.test(node.name);
      case 'CallExpression':
        return (
          node.callee.type === 'MemberExpression' &&
          node.callee.computed &&
          /^(is|includes|indexOf|lastIndexOf|)$/.test(staticKey(true, node.callee.property) ?? '')
        );
      default:
        return false;
    }
  });
}

/** Whether the function written or referred to here may be stored, and not only called. */
export function mayEscape(node: AnyNode, { parents }: Source): boolean {
  const parent = parents.get(node)!;
  if (parent.type !== 'CallExpression') return true;
  return parent.callee !== node && !(parent.arguments[0] === node && callsSynchronously(parent));
}

/** Each round or call of the result creates `fn` anew. */
export function enclosingLoopOrFunction(fn: AnyNode, { parents }: Source): AnyNode | undefined {
  let at = parents.get(fn);
  while (at && !isLoop(at) && !isFunction(at)) at = parents.get(at);
  return at;
}
