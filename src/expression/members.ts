import { checkListSize } from '../errors/limits.ts';
import { SteplineError } from '../errors/SteplineError.ts';
import { checkedWhenConverted, toNumber, toText } from './coercion.ts';
import { isList, isPlainObject, kindOf } from './values.ts';

/** A property key after conversion. It is converted only once, so the key that is checked is the key that is used. */
export type Key = string | number;

export function toKey(value: unknown): Key {
  return typeof value === 'number' ? value : toText(value);
}

/** The key of `owner[value]`. If `owner` is nullish an object key is not converted, because JavaScript throws first. */
export function toKeyOf(owner: unknown, value: unknown): Key {
  if (typeof value === 'number' || typeof value === 'string') return value;
  return (owner === null || owner === undefined) && value === Object(value) ? '…' : toText(value);
}

/** Every property write goes through here. It allows only own keys of lists and plain objects. */
export function writeMember(owner: unknown, key: Key, value: unknown): void {
  if (isList(owner)) writeToList(owner, key, value);
  else if (isPlainObject(owner) && (key !== '__proto__' || Object.hasOwn(owner, key))) owner[key] = value;
  else throw cannotChange(owner, key);
}

/** Checks a list's new length. Infinity is left to JavaScript, whose RangeError a flow can catch. */
export function checkNewLength(length: number): void {
  if (length !== Infinity) checkListSize(length);
}

function writeToList(list: unknown[], key: Key, value: unknown): void {
  if (key === 'length') {
    list.length = checkedWhenConverted(value, toNumber, checkNewLength) as number;
    return;
  }
  const index = typeof key === 'number' || String(Number(key)) === key ? Number(key) : NaN;
  if (!Number.isInteger(index) || index < 0) throw new SteplineError('list-index', { name: String(key) });
  checkListSize(index + 1);
  list[index] = value;
}

export function deleteMember(owner: unknown, key: Key): boolean {
  const isOurs = isList(owner) || isPlainObject(owner);
  if (!isOurs || !Reflect.deleteProperty(owner, key)) throw cannotChange(owner, key);
  return true;
}

export function cannotChange(owner: unknown, key: Key): SteplineError {
  return new SteplineError('member-read-only', { name: String(key), kind: kindOf(owner) });
}

/** The own entries that a spread or `Object.assign` takes from a value. */
export function ownEntries(source: unknown): [string, unknown][] {
  if (typeof source === 'string') checkListSize(source.length);
  return source === null || source === undefined ? [] : Object.entries(source);
}
