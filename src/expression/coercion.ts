import { checkListSize, checkTextSize, limits } from '../errors/limits.ts';
import { SteplineError } from '../errors/SteplineError.ts';
import { isList, isPlainObject, kindOf } from './values.ts';

/**
 * Returns the value if JavaScript can safely coerce it to a string or a number, and throws otherwise. It must
 * contain no function, whose string would be the interpreter's source, and its string must be within the size
 * limit.
 */
export function coercible<T>(value: T): T {
  if (typeof value === 'function') throw new SteplineError('function-as-value');
  if (isList(value)) checkJoin(value, 1);
  return value;
}

export function toText(value: unknown): string {
  return typeof value === 'string' ? value : String(coercible(value));
}

/** Converts as native functions convert their arguments: unlike `Number`, it throws on a BigInt. */
export function toNumber(value: unknown): number {
  return +(coercible(value) as string);
}

/**
 * Wraps an argument of a native function so that `check` sees its converted value. Converting an object can run
 * its `valueOf` or `toString`, so that is deferred until the native function itself converts it.
 */
export function checkedWhenConverted<Converted>(
  argument: unknown,
  convert: (argument: unknown) => Converted,
  check: (converted: Converted) => void,
): unknown {
  const checked = (): Converted => {
    const converted = convert(argument);
    check(converted);
    return converted;
  };
  if (argument === undefined) return void checked();
  return typeof argument === 'object' ? { [Symbol.toPrimitive]: checked } : checked();
}

/**
 * Estimates the length of a value's text without building it, and throws past the limit. A small list that holds
 * another many times can have a huge text, so each part is measured once and memoised.
 */
function measureText(
  root: object,
  partsOf: (value: object) => Iterable<unknown>,
  onCycle: () => number,
  gap: number,
): void {
  const sizes = new Map<object, number | 'open'>();
  let total = 0;
  let cycles = 0;
  const measure = (value: object, gapLength: number): void => {
    const known = sizes.get(value);
    if (known !== undefined) {
      if (known === 'open') cycles++;
      total += known === 'open' ? onCycle() : known;
      return;
    }
    const [totalBefore, cyclesBefore] = [total, cycles];
    sizes.set(value, 'open');
    let count = 0;
    for (const part of partsOf(value)) {
      if (count++ > 0) total += gapLength;
      if (typeof part === 'object' && part !== null) measure(part, 1);
      else total += typeof part === 'string' ? part.length : 1;
      checkTextSize(total);
    }
    // Inside a cycle, a part's length depends on the path that reached it, so it cannot be memoised.
    if (cycles === cyclesBefore) sizes.set(value, total - totalBefore);
    else sizes.delete(value);
  };
  measure(root, gap);
}

function joinedParts(value: object): unknown[] {
  if (!isList(value)) return [];
  if (value.some((item) => typeof item === 'function')) throw new SteplineError('function-as-value');
  return value;
}

/** Throws if `list.join` would exceed the text limit or print a function. */
export function checkJoin(list: unknown[], separatorLength: number): void {
  measureText(list, joinedParts, () => 1, separatorLength);
}

function jsonParts(value: object): Iterable<unknown> {
  if (isPlainObject(value)) return [...Object.keys(value), ...Object.values(value)];
  return isList(value) || value instanceof Map || value instanceof Set ? value : [];
}

function refuseCycle(): never {
  throw new SteplineError('value-cycle');
}

/** Throws if the value's JSON would exceed the text limit, or if the value contains itself. */
export function checkJson(value: unknown): void {
  if (typeof value === 'object' && value !== null) measureText(value, jsonParts, refuseCycle, 1);
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return (
    typeof value === 'string' || (typeof value === 'object' && value !== null && Symbol.iterator in value)
  );
}

export function notIterable(value: unknown): SteplineError {
  return new SteplineError('not-iterable', { kind: kindOf(value) });
}

export function toIterable(value: unknown): Iterable<unknown> {
  if (!isIterable(value)) throw notIterable(value);
  return value;
}

export function appendAll(list: unknown[], items: unknown): unknown[] {
  if (isList(items)) checkListSize(list.length + items.length);
  for (const item of toIterable(items)) checkListSize(list.push(item));
  return list;
}

const BIG_INT_CEILING = 1n << BigInt(limits.bigIntBits);
const BIG_INT_FLOOR = -BIG_INT_CEILING;

export function checkBigIntBits(bits: number): void {
  if (bits > limits.bigIntBits) throw new SteplineError('limit-bigint', { limit: limits.bigIntBits });
}

/** Returns a newly made string, list or BigInt, or throws if it exceeds its size limit. */
export function sizeChecked<T>(value: T): T {
  if (typeof value === 'string') checkTextSize(value.length);
  else if (isList(value)) checkListSize(value.length);
  else if (typeof value === 'bigint' && (value >= BIG_INT_CEILING || value <= BIG_INT_FLOOR)) {
    checkBigIntBits(Infinity);
  }
  return value;
}
