import type { AnyNode, ArrayExpression } from 'acorn';
import { staticKey } from '../analyse.ts';
import { appendAll } from '../coercion.ts';
import { failedToConvert, failedToSpread } from '../explain/operations.ts';
import { toKey } from '../members.ts';
import type { Scope } from '../Scope.ts';
import type { Frame } from '../values.ts';

/** The items of a list literal, or the arguments of a call. */
export function compileList(
  nodes: (AnyNode | ArrayExpression['elements'][number])[],
  scope: Scope,
): (frame: Frame) => unknown[] {
  const items = nodes.map((node) => ({
    spread: node?.type === 'SpreadElement' ? node.argument : undefined,
    value: node && scope.compile(node.type === 'SpreadElement' ? node.argument : node),
  }));
  if (items.length <= 2 && items.every((item) => item.value && !item.spread)) {
    const [first, second] = items.map((item) => item.value);
    if (!first) return () => [];
    return second ? (frame) => [first(frame), second(frame)] : (frame) => [first(frame)];
  }
  const { runtime } = scope.names;
  const append = (list: unknown[], node: AnyNode, more: unknown): void => {
    try {
      runtime.countWork(appendAll(list, more).length);
    } catch (thrown) {
      throw failedToSpread(thrown, scope, node, more);
    }
  };
  return (frame) => {
    const list: unknown[] = [];
    for (const { spread, value } of items) {
      if (!value) list.length++;
      else if (spread) append(list, spread, value(frame));
      else list.push(value(frame));
    }
    return list;
  };
}

/** The key of an object literal's or a pattern's property. */
export function compileKey(isComputed: boolean, key: AnyNode, scope: Scope): (frame: Frame) => string {
  const known = staticKey(isComputed, key);
  if (known !== undefined) return () => known;
  const evaluate = scope.compile(key);
  return (frame) => {
    const value = evaluate(frame);
    try {
      return String(toKey(value));
    } catch (thrown) {
      throw failedToConvert(thrown, scope, key, value);
    }
  };
}
