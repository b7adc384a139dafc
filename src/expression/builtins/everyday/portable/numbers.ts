import { SteplineError } from '../../../../errors/SteplineError.ts';
import type { Runtime } from '../../../Runtime.ts';
import {
  needList,
  needNumber,
  needWholeNumber,
  quoteValue,
  takeArguments,
  valuesByKey,
} from './arguments.ts';

/** Rounds as a spreadsheet does: to 15 significant digits first, and then halves away from zero. */
export function round(runtime: Runtime, x: number, digits?: number): number;
export function round(runtime: Runtime, ...given: unknown[]): number {
  runtime.countWork(100);
  const [x, digits = 0] = takeArguments('round', given, 1, 2);
  return roundDecimal('round', needNumber('round', x), needWholeNumber('round', digits));
}

export function roundDecimal(name: string, x: number, digits: number): number {
  if (Number.isInteger(x) && digits >= 0) return x + 0;
  // The point is moved in the number's text, because multiplying by a power of ten would add an error.
  const [mantissa, exponent] = Math.abs(x).toExponential(14).split('e');
  const shift = Math.min(Number(exponent) + digits, 14);
  const size = Number(`${Math.round(Number(`${mantissa}e${shift}`))}e${Number(exponent) - shift}`);
  if (size === Infinity) throw new SteplineError('everyday-too-large', { name });
  return x < 0 ? 0 - size : size;
}

/** Adds numbers as on paper: 0.1 and 0.2 make 0.3. */
export function sum<Item>(
  runtime: Runtime,
  list: Iterable<Item>,
  key?: string | ((item: Item) => unknown),
): number;
export function sum(runtime: Runtime, ...given: unknown[]): number {
  const [list, key] = takeArguments('sum', given, 1, 2);
  const numbers = needNumbers('sum', valuesByKey('sum', needList(runtime, 'sum', list), key));
  const total = addDecimals('sum', numbers);
  if (Number.isSafeInteger(total) || !numbers.every(Number.isSafeInteger)) return total;
  if (numbers.reduce((exact, number) => exact + BigInt(number), BigInt(0)) === BigInt(total)) return total;
  throw new SteplineError('everyday-too-large', { name: 'sum' });
}

/** The sum, divided by the number of items. */
export function average<Item>(
  runtime: Runtime,
  list: Iterable<Item>,
  key?: string | ((item: Item) => unknown),
): number;
export function average(runtime: Runtime, ...given: unknown[]): number {
  const [list, key] = takeArguments('average', given, 1, 2);
  const numbers = needNumbers('average', valuesByKey('average', needList(runtime, 'average', list), key));
  if (numbers.length === 0) throw new SteplineError('everyday-empty', { name: 'average' });
  const mean = addDecimals('average', numbers) / numbers.length;
  // 0.6 / 3 misses 0.2 by its last bit.
  const short = Number(mean.toPrecision(15));
  return !Number.isInteger(mean) && Math.abs(short - mean) <= Math.abs(mean) * Number.EPSILON ? short : mean;
}

export function addDecimals(name: string, numbers: number[]): number {
  let [total, lost, inexact] = [0, 0, 0];
  for (const number of numbers) {
    // Neumaier's summation: what each addition drops is collected, and put back at the end.
    const next = total + needNumber(name, number);
    lost += Math.abs(total) >= Math.abs(number) ? total - next + number : number - next + total;
    total = next;
    if (!Number.isInteger(number)) inexact += Math.abs(number);
  }
  total += lost;
  if (!Number.isFinite(total)) throw new SteplineError('everyday-too-large', { name });
  if (inexact === 0) return total;
  // Numbers with a fraction are right to 15 digits. What lies beyond those is noise, also where they cancel out.
  const decimals = Math.max(14 - Number(inexact.toExponential().split('e')[1]), 2);
  return Number(decimals > 100 ? total.toPrecision(15) : total.toFixed(decimals)) + 0;
}

export function needNumbers(name: string, values: unknown[]): number[] {
  const index = values.findIndex((value) => typeof value !== 'number' || Number.isNaN(value));
  if (index < 0) return values as number[];
  const params = { name, position: index + 1, value: quoteValue(values[index]) };
  if (typeof values[index] === 'string') throw new SteplineError('everyday-item-text', params);
  throw new SteplineError('everyday-item', params);
}

/** The smallest number of a list, or of several. */
export function min<Item>(
  runtime: Runtime,
  list: Iterable<Item>,
  key?: string | ((item: Item) => unknown),
): number;
export function min(runtime: Runtime, ...numbers: number[]): number;
export function min(runtime: Runtime, ...given: unknown[]): number {
  return numbersToCompare(runtime, 'min', given).reduce((a, b) => Math.min(a, b)) + 0;
}

/** The largest number of a list, or of several. */
export function max<Item>(
  runtime: Runtime,
  list: Iterable<Item>,
  key?: string | ((item: Item) => unknown),
): number;
export function max(runtime: Runtime, ...numbers: number[]): number;
export function max(runtime: Runtime, ...given: unknown[]): number {
  return numbersToCompare(runtime, 'max', given).reduce((a, b) => Math.max(a, b)) + 0;
}

export function numbersToCompare(runtime: Runtime, name: string, given: unknown[]): number[] {
  const isList = Array.isArray(given[0]) || given[0] instanceof Set;
  const taken = takeArguments(name, given, 1, isList ? 2 : Infinity);
  if (!isList) return taken.map((x) => (x === Infinity || x === -Infinity ? x : needNumber(name, x)));
  const numbers = needNumbers(name, valuesByKey(name, needList(runtime, name, taken[0]), taken[1]));
  if (numbers.length === 0) throw new SteplineError('everyday-empty', { name });
  return numbers;
}

/** A whole number by chance. Both ends can come up. */
export function randomInt(runtime: Runtime, from: number, to: number): number;
export function randomInt(runtime: Runtime, ...given: unknown[]): number {
  const [first, last] = takeArguments('randomInt', given, 2, 2);
  const [from, to] = [needWholeNumber('randomInt', first), needWholeNumber('randomInt', last)];
  if (from > to) throw new SteplineError('everyday-order', { name: 'randomInt', from, to });
  if (!Number.isSafeInteger(to - from)) throw new SteplineError('everyday-too-large', { name: 'randomInt' });
  return from + Math.floor(runtime.settings.random() * (to - from + 1));
}
