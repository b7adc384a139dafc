import type { AnyNode } from 'acorn';
import { staticKey } from '../../expression/analyse.ts';
import { callsAtOnce } from '../printExpression.ts';
import type { Kinds } from './Kinds.ts';
import { dottedName, isFunction, isLoop, type Source } from './syntax.ts';

/** Whether a program has any means to tell a function or an object from a copy of it. */
export function comparesIdentity({ nodes }: Source, kinds: Kinds): boolean {
  const mayBeObject = (node: AnyNode): boolean =>
    !kinds.is('plain', node) && dottedName(node) !== 'undefined';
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

/** Whether a function that stands or is named here may be stored, and not only called. */
export function isHandedOn(node: AnyNode, { parents }: Source): boolean {
  const parent = parents.get(node)!;
  if (parent.type !== 'CallExpression') return true;
  return parent.callee !== node && !(parent.arguments[0] === node && callsAtOnce(parent));
}

/** The nearest loop or function around a function. Each round or call of that makes the function anew. */
export function repeaterOf(fn: AnyNode, { parents }: Source): AnyNode | undefined {
  let at = parents.get(fn);
  while (at && !isLoop(at) && !isFunction(at)) at = parents.get(at);
  return at;
}
