import type { Runtime } from '../../../Runtime.ts';
import { takeArguments } from './arguments.ts';

/** Whether two values hold the same, at any depth. The order of keys does not matter. */
export function isEqual(runtime: Runtime, a: unknown, b: unknown): boolean;
export function isEqual(runtime: Runtime, ...given: unknown[]): boolean {
  const [a, b] = takeArguments('isEqual', given, 2, 2);
  return haveSameContents(runtime, a, b, []);
}

/** A pair that is already being compared counts as equal, so that a value may contain itself. */
export function haveSameContents(
  runtime: Runtime,
  left: unknown,
  right: unknown,
  outerPairs: Map<object, Set<object>>[],
): boolean {
  const ownPairs = new Map<object, Set<object>>();
  const pairs = [...outerPairs, ownPairs];
  const pending = [left, right];
  while (pending.length > 0) {
    const [b, a] = [pending.pop(), pending.pop()];
    runtime.countWork(typeof a === 'string' ? 10 + a.length : 10);
    if (a === b || Object.is(a, b)) continue;
    if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
    if (pairs.some((met) => met.get(a)?.has(b))) continue;
    ownPairs.set(a, (ownPairs.get(a) ?? new Set<object>()).add(b));
    if (Array.isArray(a) && Array.isArray(b)) {
      if (a.length !== b.length) return false;
      runtime.countWork(a.length);
      for (let index = 0; index < a.length; index++)
        if (a[index] !== b[index]) pending.push(a[index], b[index]);
    } else if (a instanceof Date && b instanceof Date) pending.push(a.getTime(), b.getTime());
    else if (a instanceof RegExp && b instanceof RegExp) pending.push(String(a), String(b));
    else if ((a instanceof Map && b instanceof Map) || (a instanceof Set && b instanceof Set)) {
      if (a.size !== b.size) return false;
      runtime.countWork(10 * a.size);
      const unmatched = [...b.entries()].filter(([key]) => typeof key === 'object');
      for (const [key, value] of a.entries()) {
        if (typeof key === 'object') {
          const index = unmatched.findIndex((entry) => haveSameContents(runtime, [key, value], entry, pairs));
          if (index < 0) return false;
          unmatched.splice(index, 1);
        } else if (!b.has(key)) return false;
        else if (b instanceof Map) pending.push(value, b.get(key));
      }
    } else {
      if ([a, b].some((one) => Object.prototype.toString.call(one) !== '[object Object]')) return false;
      const [keys, count] = [Object.keys(a), Object.keys(b).length];
      runtime.countWork(10 * (keys.length + count));
      if (keys.length !== count || !keys.every((key) => Object.hasOwn(b, key))) return false;
      for (const key of keys) pending.push(Reflect.get(a, key), Reflect.get(b, key));
    }
  }
  return true;
}

/** A number that is the same for values with the same contents. It looks `depth` levels deep. */
export function contentHash(runtime: Runtime, value: unknown, depth: number): number {
  if (typeof value === 'function' || depth === 0) return 0;
  if (value instanceof Date) return contentHash(runtime, value.getTime(), 1);
  let hash = 0;
  if (typeof value !== 'object' || value === null) {
    const text = String(value as string);
    runtime.countWork(20 + text.length);
    for (let index = 0; index < text.length; index++)
      hash = Math.imul(hash ^ text.charCodeAt(index), 16777619);
    return hash;
  }
  const isCollection = Array.isArray(value) || value instanceof Map || value instanceof Set;
  for (const [key, item] of isCollection ? value.entries() : Object.entries(value)) {
    runtime.countWork(20);
    const part = Math.imul(contentHash(runtime, key, depth - 1), 31) + contentHash(runtime, item, depth - 1);
    // The parts are added, so that their order does not matter.
    hash = (hash + Math.imul(part ^ (part >>> 15), part | 1)) | 0;
  }
  return hash;
}
