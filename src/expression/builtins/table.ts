import { coercible, toText } from '../coercion.ts';
import { isList, kindOf } from '../values.ts';
import { members, type BuiltIn, type Implementation, type Members } from './BuiltIn.ts';
import { mapMembers, newMap, newSet, setMembers } from './collections.ts';
import { dateMembers, dateStatics, newDate } from './date.ts';
import { listMembers, listStatics, newList } from './list.ts';
import {
  bigIntMembers,
  bigIntStatics,
  booleanMembers,
  mathStatics,
  numberMembers,
  numberStatics,
  parsers,
} from './number.ts';
import { commonMembers, encoding, jsonStatics, objectMembers, objectStatics } from './object.ts';
import { regExpMembers, stringMembers, stringStatics } from './string.ts';

const newRegExp: Implementation = (_self, [pattern, flags]) =>
  new RegExp(coercible(pattern) as string, coercible(flags) as string | undefined);

const ofKind = (kind: string) => (value: unknown) => kindOf(value) === kind;

const classes: Record<string, BuiltIn> = {
  Math: { parameters: '', help: 'Arithmetic.', members: mathStatics },
  JSON: { parameters: '', help: 'Reads and writes JSON text.', members: jsonStatics },
  Object: {
    parameters: '',
    help: 'Works on the keys of objects.',
    members: objectStatics,
    isInstance: (value) => value instanceof Object,
  },
  String: {
    parameters: '(value)',
    help: 'A value as text.',
    members: stringStatics,
    call: (_self, args) => (args.length === 0 ? '' : toText(args[0])),
  },
  Number: {
    parameters: '(value)',
    help: 'A value as a number, or NaN.',
    members: numberStatics,
    call: (_self, args) => (args.length === 0 ? 0 : Number(coercible(args[0]))),
  },
  BigInt: {
    parameters: '(value)',
    help: 'A value as a whole number of any size.',
    members: bigIntStatics,
    call: (_self, [value]) => BigInt(coercible(value) as string),
  },
  Boolean: {
    parameters: '(value)',
    help: 'Whether a value counts as true.',
    call: (_self, [value]) => Boolean(value),
  },
  Array: {
    parameters: '(length)',
    help: 'A list with room for a number of items.',
    members: listStatics,
    call: newList,
    construct: newList,
    isInstance: isList,
  },
  Map: {
    parameters: '(pairs?)',
    help: 'Values under keys of any kind.',
    construct: newMap,
    isInstance: ofKind('Map'),
  },
  Set: {
    parameters: '(items?)',
    help: 'Values without repeats.',
    construct: newSet,
    isInstance: ofKind('Set'),
  },
  Date: {
    parameters: '(time?)',
    help: 'A moment in time; now, with no argument.',
    members: dateStatics,
    construct: newDate,
    isInstance: ofKind('Date'),
  },
  RegExp: {
    parameters: '(pattern, flags?)',
    help: 'A regular expression made from text.',
    call: (self, args, runtime) =>
      args[0] instanceof RegExp && args[1] === undefined ? args[0] : newRegExp(self, args, runtime),
    construct: newRegExp,
    isInstance: ofKind('RegExp'),
  },
};

/** The global names that every expression can use. */
export const globals: Members = new Map([
  ...Object.entries(classes),
  ...parsers,
  ...members(globalThis, [
    ['isFinite(value)', 'Whether a value, read as a number, is neither NaN nor an infinity.'],
    ['isNaN(value)', 'Whether a value, read as a number, is NaN.'],
    ['encodeURI(text)', 'An address with its unsafe characters percent-encoded.', encoding],
    ['encodeURIComponent(text)', 'A text percent-encoded for use inside an address.', encoding],
    ['decodeURI(text)', 'The reverse of encodeURI.', encoding],
    ['decodeURIComponent(text)', 'The reverse of encodeURIComponent.', encoding],
    ['undefined', 'No value.'],
    ['NaN', 'Not a number.'],
    ['Infinity', 'Greater than every number.'],
  ]),
]);

/** The methods and properties of each kind of value, by the names that `kindOf` gives. */
export const membersByKind: ReadonlyMap<string, Members> = new Map([
  ['string', stringMembers],
  ['list', listMembers],
  ['number', numberMembers],
  ['bigint', bigIntMembers],
  ['boolean', booleanMembers],
  ['object', new Map([...commonMembers, ...objectMembers])],
  ['Map', mapMembers],
  ['Set', setMembers],
  ['Date', dateMembers],
  ['RegExp', regExpMembers],
]);

export function membersOf(value: unknown): Members | undefined {
  if (typeof value === 'string') return stringMembers;
  return isList(value) ? listMembers : membersByKind.get(kindOf(value));
}

export function memberOf(value: unknown, name: string): BuiltIn | undefined {
  const own = membersOf(value);
  return own && (own.get(name) ?? commonMembers.get(name));
}
