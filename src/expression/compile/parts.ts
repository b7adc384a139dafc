import type { AnyNode, ArrayExpression } from 'acorn';
import { staticKey } from '../analyse.ts';
import { appendAll } from '../coercion.ts';
import { toKey } from '../members.ts';
import type { Scope } from '../Scope.ts';
import type { Frame } from '../values.ts';

/** The items of a list literal, or the arguments of a call. */
export function compileList(
  nodes: (AnyNode | ArrayExpression['elements'][number])[],
  scope: Scope,
): (frame: Frame) => unknown[] {
  const items = nodes.map((node) => ({
    isSpread: node?.type === 'SpreadElement',
    value: node && scope.compile(node.type === 'SpreadElement' ? node.argument : node),
  }));
  if (items.length <= 2 && items.every((item) => item.value && !item.isSpread)) {
    const [first, second] = items.map((item) => item.value);
    if (!first) return () => [];
    return second ? (frame) => [first(frame), second(frame)] : (frame) => [first(frame)];
  }
  const { runtime } = scope.names;
  return (frame) => {
    const list: unknown[] = [];
    for (const { isSpread, value } of items) {
      if (!value) list.length++;
      else if (isSpread) runtime.countWork(appendAll(list, value(frame)).length);
      else list.push(value(frame));
    }
    return list;
  };
}

/** The key of an object literal's or a pattern's property. */
export function compileKey(isComputed: boolean, key: AnyNode, scope: Scope): (frame: Frame) => string {
  const known = staticKey(isComputed, key);
  if (known !== undefined) return () => known;
  const value = scope.compile(key);
  return (frame) => String(toKey(value(frame)));
}
