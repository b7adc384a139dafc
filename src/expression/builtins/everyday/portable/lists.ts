import { checkCollectionSize, checkListSize } from '../../../../errors/limits.ts';
import { SteplineError } from '../../../../errors/SteplineError.ts';
import type { Runtime } from '../../../Runtime.ts';
import { needList, needWholeNumber, quoteValue, takeArguments, valuesByKey } from './arguments.ts';
import { contentHash, haveSameContents } from './equality.ts';
import { cachedIntl, needLocale } from './region.ts';

/** A new list in rising order: numbers by size, texts by the project's locale. Equal items keep their order. */
export function sorted<Item>(
  runtime: Runtime,
  list: Iterable<Item>,
  key?: string | ((item: Item) => unknown),
): Item[];
export function sorted(runtime: Runtime, ...given: unknown[]): unknown[] {
  const [list, key] = takeArguments('sorted', given, 1, 2);
  const items = needList(runtime, 'sorted', list);
  const values = valuesByKey('sorted', items, key);
  const kindOf = (value: unknown): string =>
    value instanceof Date ? 'Date' : typeof value === 'bigint' ? 'number' : typeof value;
  const kind = kindOf(values[0]);
  const ranks = values.map((value, index) => {
    const rank = value instanceof Date ? value.getTime() : value;
    const hasOrder = ['number', 'string', 'boolean', 'bigint'].includes(typeof rank) && !Number.isNaN(rank);
    runtime.countWork(10);
    if (hasOrder && kindOf(value) === kind) return rank as string;
    const params = { name: 'sorted', position: index + 1, value: quoteValue(value) };
    if (!hasOrder) throw new SteplineError('everyday-no-order', params);
    throw new SteplineError('everyday-mixed', { ...params, first: quoteValue(values[0]) });
  });
  const locale = kind === 'string' ? needLocale(runtime, 'sorted') : undefined;
  const collator = locale && cachedIntl(`order ${locale}`, () => new Intl.Collator(locale));
  const compare = (a: string, b: string): number => {
    runtime.countWork(collator ? 50 + Math.min(a.length, b.length) : 10);
    return collator ? collator.compare(a, b) : Number(a > b) - Number(a < b);
  };
  return [...items.keys()].sort((a, b) => compare(ranks[a]!, ranks[b]!)).map((index) => items[index]);
}

/** A new list without repeats. Lists and objects are compared by what they hold. */
export function unique<Item>(runtime: Runtime, list: Iterable<Item>): Item[];
export function unique(runtime: Runtime, ...given: unknown[]): unknown[] {
  const [list] = takeArguments('unique', given, 1, 1);
  const plainValues = new Set<unknown>();
  const byHash = new Map<number, unknown[]>();
  return needList(runtime, 'unique', list).filter((item) => {
    runtime.countWork(20);
    checkCollectionSize(plainValues.size + byHash.size);
    if (typeof item !== 'object') return plainValues.size < plainValues.add(item).size;
    const hash = contentHash(runtime, item, 4);
    const alike = byHash.get(hash) ?? [];
    if (alike.some((other) => haveSameContents(runtime, item, other, []))) return false;
    alike.push(item);
    byHash.set(hash, alike);
    return true;
  });
}

/** The whole numbers from one to the other, both included. It is empty if `to` is less than `from`. */
export function range(runtime: Runtime, from: number, to: number): number[];
export function range(runtime: Runtime, ...given: unknown[]): number[] {
  const [first, last] = takeArguments('range', given, 2, 2);
  const [from, to] = [needWholeNumber('range', first), needWholeNumber('range', last)];
  const length = Math.max(to - from + 1, 0);
  checkListSize(length);
  runtime.countWork(length);
  return Array.from({ length }, (_none, index) => from + index);
}

/** Whether a value is nothing, a blank text, or a list, object, Map or Set with nothing in it. */
export function isEmpty(runtime: Runtime, x: unknown): boolean;
export function isEmpty(runtime: Runtime, ...given: unknown[]): boolean {
  const [x] = takeArguments('isEmpty', given, 1, 1);
  if (x === undefined || x === null) return true;
  if (Array.isArray(x)) return x.length === 0;
  if (x instanceof Map || x instanceof Set) return x.size === 0;
  if (typeof x !== 'string' && Object.prototype.toString.call(x) !== '[object Object]') return false;
  const contents = typeof x === 'string' ? x.trim() : Object.keys(x);
  runtime.countWork(typeof x === 'string' ? x.length - contents.length : contents.length);
  return contents.length === 0;
}
