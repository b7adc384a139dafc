import { SteplineError } from '../errors/SteplineError.ts';
import { checkJson } from './coercion.ts';
import { defineKey, isList, isPlainObject, type PlainObject } from './values.ts';

/**
 * A deep copy that holds data only, for values that enter or leave a run. Shared and cyclic
 * references keep their shape; an instance of a class becomes a plain object of its own keys.
 */
export function copyData(root: unknown): unknown {
  const copies = new Map<object, unknown>();
  // A work list, not recursion: a linked list of 100,000 records is ordinary data.
  const unfilled: (() => void)[] = [];
  const copy = (value: unknown): unknown => {
    if (typeof value === 'function' || typeof value === 'symbol') {
      throw new SteplineError('not-data', { kind: typeof value });
    }
    if (typeof value !== 'object' || value === null) return value;
    if (!copies.has(value)) copies.set(value, begin(value));
    return copies.get(value);
  };
  const later = <T>(shell: T, fill: (shell: T) => void): T => {
    unfilled.push(() => fill(shell));
    return shell;
  };
  const begin = (value: object): unknown => {
    if (isList(value)) {
      return later<unknown[]>([], (list) => {
        for (const item of value) list.push(copy(item));
      });
    }
    if (value instanceof Date) return new Date(value.getTime());
    if (value instanceof RegExp) return new RegExp(value.source, value.flags);
    if (value instanceof Set) return later(new Set(), (set) => value.forEach((item) => set.add(copy(item))));
    if (value instanceof Map) {
      return later(new Map(), (map) => value.forEach((item, key) => map.set(copy(key), copy(item))));
    }
    return later<PlainObject>({}, (object) => {
      for (const key of Object.keys(value)) defineKey(object, key, copy((value as PlainObject)[key]));
    });
  };
  const result = copy(root);
  for (let fill = unfilled.pop(); fill; fill = unfilled.pop()) fill();
  return result;
}

function jsonForm(value: unknown): unknown {
  if (typeof value === 'bigint' || value instanceof RegExp) return String(value);
  return value instanceof Map || value instanceof Set ? [...value] : value;
}

/** Compact JSON, extended to values that JSON lacks: see "Values that JSON cannot hold" in the docs. */
export function toJson(value: unknown, numbers: 'as-json' | 'spelled-out' = 'as-json'): string {
  checkJson(value);
  const json: string | undefined = JSON.stringify(value, (_key, item: unknown) =>
    numbers === 'spelled-out' && typeof item === 'number' && !Number.isFinite(item)
      ? String(item)
      : jsonForm(item),
  );
  return json ?? 'null';
}

/** How a value appears in a text's placeholder, and as a result on the command line. */
export function display(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'function') throw new SteplineError('function-as-value');
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'Invalid Date' : value.toISOString();
  if (value instanceof RegExp) return value.toString();
  return typeof value === 'object' && value !== null ? toJson(value) : String(value);
}

/** A value in the form that `--json` prints, and that tests compare. */
export function asJson(value: unknown): unknown {
  return JSON.parse(toJson(value, 'spelled-out'));
}

/** JSON that reads back as exactly the same value. `JSON.stringify` alone would write -0 as 0. */
export function exactJson(value: unknown): string {
  let token: string | undefined;
  const json = JSON.stringify(value, (_key, item: unknown) =>
    Object.is(item, -0) ? (token ??= `-0 ${Math.random()}`) : item,
  );
  return token === undefined ? json : json.replaceAll(`"${token}"`, '-0');
}

/** A `JSON.stringify` replacer that sorts keys, so that their order does not affect the text. */
export function withSortedKeys(_key: string, item: unknown): unknown {
  return isPlainObject(item)
    ? Object.fromEntries(Object.entries(item).toSorted(([a], [b]) => (a < b ? -1 : 1)))
    : item;
}
