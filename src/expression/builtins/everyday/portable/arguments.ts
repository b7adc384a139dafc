import { SteplineError } from '../../../../errors/SteplineError.ts';
import type { Runtime } from '../../../Runtime.ts';

/** A short form of a value, for an error message. */
export function quoteValue(value: unknown, isNested = false): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === 'function') return '(…) => …';
  if (typeof value === 'bigint') return `${String(value).replace(/(?<=^.{40}).+/, '…')}n`;
  if (typeof value !== 'object' || value === null) return String(value as number);
  if (value instanceof Date) return value.toJSON() ?? 'Invalid Date';
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  if (kind !== 'Array' && kind !== 'Object') return `${kind}(…)`;
  if (isNested) return kind === 'Array' ? '[…]' : '{…}';
  const parts = Array.isArray(value)
    ? Array.from(value.slice(0, 4), (item) => quoteValue(item, true))
    : Object.entries(value)
        .slice(0, 4)
        .map(([key, item]) => `${key.slice(0, 40)}: ${quoteValue(item, true)}`);
  const inside = (parts.length > 3 ? [...parts.slice(0, 3), '…'] : parts).join(', ');
  return kind === 'Array' ? `[${inside}]` : `{${inside}}`;
}

/** A call's arguments, without the index and the list that `map` and its like add after an item. */
export function takeArguments(name: string, all: unknown[], least: number, most: number): unknown[] {
  const [item, index, list] = all.length < 3 ? [] : all.slice(-3);
  const isCallback = Array.isArray(list) && typeof index === 'number' && Object.is(list[index], item);
  const taken = isCallback ? all.slice(0, -2) : all;
  const given = taken.length;
  if (given < least) throw new SteplineError('everyday-too-few', { name, given, wanted: least });
  if (given > most) throw new SteplineError('everyday-too-many', { name, given, wanted: most });
  return taken;
}

export function needNumber(name: string, given: unknown): number {
  if (typeof given === 'number' && Number.isFinite(given)) return given;
  const value = quoteValue(given);
  if (typeof given === 'string') throw new SteplineError('everyday-number-text', { name, value });
  if (given === undefined || given === null) throw new SteplineError('everyday-no-value', { name, value });
  throw new SteplineError('everyday-number', { name, value });
}

export function needWholeNumber(name: string, given: unknown): number {
  const number = needNumber(name, given);
  // Adding 0 turns -0 into 0.
  if (Number.isSafeInteger(number)) return number + 0;
  if (Number.isInteger(number)) throw new SteplineError('everyday-too-large', { name });
  throw new SteplineError('everyday-whole-number', { name, value: quoteValue(given) });
}

/** A copy of a list or a Set. */
export function needList(runtime: Runtime, name: string, given: unknown): unknown[] {
  if (Array.isArray(given) || given instanceof Set) {
    const items: unknown[] = [...given];
    runtime.countWork(items.length);
    return items;
  }
  const value = quoteValue(given);
  if (given === undefined || given === null) throw new SteplineError('everyday-no-value', { name, value });
  throw new SteplineError('everyday-list', { name, value });
}

/** What each item holds under the key of this name, or what this function gives for it. */
export function valuesByKey(name: string, items: unknown[], key: unknown): unknown[] {
  if (key === undefined) return items;
  if (typeof key === 'function') return items.map((item): unknown => key(item));
  if (typeof key !== 'string') throw new SteplineError('everyday-key', { name, value: quoteValue(key) });
  return items.map((item, index) => {
    const owner = Object(item) as Record<string, unknown>;
    if (typeof item !== 'function' && Object.hasOwn(owner, key)) return owner[key];
    const value = quoteValue(item);
    throw new SteplineError('everyday-key-missing', {
      name,
      key: quoteValue(key),
      position: index + 1,
      value,
    });
  });
}
