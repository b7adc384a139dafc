import { checkListSize } from '../errors/limits.ts';
import { SteplineError } from '../errors/SteplineError.ts';
import { memberOf } from './builtins/table.ts';
import { toNumber, toText } from './coercion.ts';
import { isList, isPlainObject, kindOf, type PlainObject } from './values.ts';

/** A key after its one conversion. It is checked and used in this form, never converted again. */
export type Key = string | number;

export function toKey(value: unknown): Key {
  return typeof value === 'number' ? value : toText(value);
}

/** The one reader: an own property, or a property from the table of built-ins. */
export function readMember(owner: unknown, key: Key): unknown {
  if (typeof owner === 'object' && owner !== null && Object.hasOwn(owner, key)) {
    return (owner as PlainObject)[key];
  }
  return readOther(owner, String(key));
}

function readOther(owner: unknown, name: string): unknown {
  const kind = kindOf(owner);
  if (owner === null || owner === undefined) throw new SteplineError('member-of-nothing', { name, kind });
  if (typeof owner === 'function') throw new SteplineError('member-unavailable', { name, kind });
  const boxed = Object(owner) as PlainObject;
  if (Object.hasOwn(boxed, name)) return boxed[name];
  // JavaScript would find an inherited member here, so `undefined` would be a wrong answer.
  if (!(name in boxed)) return undefined;
  const member = memberOf(owner, name);
  if (member?.read) return member.read(owner);
  throw new SteplineError(member ? 'method-not-called' : 'member-unavailable', { name, kind });
}

/** The one writer: own keys of users' lists and objects, and nothing else. */
export function writeMember(owner: unknown, key: Key, value: unknown): void {
  if (isList(owner)) writeToList(owner, key, value);
  else if (isPlainObject(owner) && (key !== '__proto__' || Object.hasOwn(owner, key))) owner[key] = value;
  else throw cannotChange(owner, key);
}

function writeToList(list: unknown[], key: Key, value: unknown): void {
  if (key === 'length') {
    const length = toNumber(value);
    checkListSize(length);
    list.length = length;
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
