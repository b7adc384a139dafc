// JavaScript's own errors, in our words. They are told apart by the values, since each engine words them in its own way.
import type { PhraseId } from '../../errors/Phrase.ts';
import { isList } from '../values.ts';
import { isInvalidDate, type Seen } from './facts.ts';
import { about, because, type Reason } from './Reason.ts';

export interface FailedCall {
  /** Such as `toFixed`, `JSON.parse` or `new RegExp`. */
  name: string;
  whole: Seen;
  owner?: Seen;
  args: Seen[];
}

/** Gives undefined if the values are not at fault in the way that it knows. */
type Rule = (call: FailedCall) => Reason | undefined;

const isObject = (value: unknown): boolean => Object(value) === value;

/** Blames an argument, unless it is an object or a BigInt, which fails sooner, when it is converted. */
const first =
  (id: PhraseId, params: Record<string, string | number> = {}): Rule =>
  ({ name, args: [given] }) =>
    given && !isObject(given.value) && typeof given.value !== 'bigint'
      ? because(given, id, { name, ...params })
      : undefined;

const between = (least: number, most: number): Rule => first('why.needsBetween', { least, most });

const callback =
  (example: string, index = 0): Rule =>
  ({ name, whole, args: { [index]: given } }) => {
    if (!given) return about(whole, 'why.lacksFunction', { example });
    return typeof given.value === 'function'
      ? undefined
      : because(given, 'why.needsFunction', { name, example });
  };

/** For a function that may be left out. */
const optional =
  (rule: Rule, index = 0): Rule =>
  (call) =>
    call.args[index]?.value === undefined ? undefined : rule(call);

const emptyList: Rule = ({ name, owner, args }) =>
  owner && args.length < 2 && isList(owner.value) && !owner.value.some(() => true)
    ? because(owner, 'why.emptyReduce', { name })
    : undefined;

const pattern =
  (id: PhraseId): Rule =>
  ({ name, args: [given] }) =>
    given?.value instanceof RegExp && !(id === 'why.needsGlobal' && given.value.global)
      ? because(given, id, { name })
      : undefined;

const flags: Rule = ({ name, args: [, given] }) => {
  if (typeof given?.value !== 'string' || /^(?!.*(.).*\1)[dgimsuvy]*$/.test(given.value)) return undefined;
  return because(given, 'why.needsOneOf', { name, choices: '"g", "i", "m", "s", "u", "y", "gi", …' });
};

const listPlace: Rule = (call) => {
  const { length } = call.owner!.value as unknown[];
  return length === 0
    ? because(call.owner!, 'why.noKey', { name: call.args[0]?.part ?? '0' })
    : between(-length, length - 1)(call);
};

const codePoints: Rule = ({ name, args }) => {
  const isCodePoint = ({ value }: Seen): boolean =>
    typeof value === 'number' && value >>> 0 === value && value <= 0x10ffff;
  const wrong = args.find((given) => !isCodePoint(given));
  return wrong && because(wrong, 'why.needsBetween', { name, least: 0, most: 0x10ffff });
};

/** Blames the first argument whatever it is, or the call if it has none. */
const only =
  (id: PhraseId): Rule =>
  ({ name, whole, args: [given] }) =>
    given ? because(given, id, { name }) : about(whole, 'why.lacksValue');

const toBigInt: Rule = ({ name, args: [, given] }) =>
  given && typeof given.value !== 'bigint'
    ? because(given, 'why.needsOneOf', { name, choices: '0n, 1n, 2n, …' })
    : undefined;

const stringifying: Rule = ({ args: [given] }) => {
  const reached = new Set([given?.value]);
  for (const value of reached) {
    if (typeof value === 'bigint') return about(given!, 'why.bigIntJson');
    if (isObject(value)) for (const item of Object.values(value as object)) reached.add(item);
  }
  return given && about(given, 'why.cycle');
};

const invalidDate: Rule = ({ owner }) =>
  isInvalidDate(owner?.value) ? because(owner!, 'why.noDateText') : undefined;
const language: Rule = ({ whole }) => about(whole, 'why.needsLanguage');

const table: [names: string, ...rules: Rule[]][] = [
  ['every some filter find findIndex findLast findLastIndex', callback('x => x > 0')],
  ['map flatMap forEach', callback('x => x * 2')],
  ['sort toSorted', optional(callback('(a, b) => a - b'))],
  ['reduce reduceRight', callback('(sum, x) => sum + x'), emptyList],
  ['Array.from', optional(callback('x => x * 2', 1), 1), only('why.needsList')],
  ['toFixed toExponential', between(0, 100)],
  ['toPrecision', between(1, 100)],
  ['toString', between(2, 36)],
  ['repeat Array', first('why.needsCount')],
  ['with', listPlace],
  ['String.fromCodePoint', codePoints],
  ['normalize', first('why.needsOneOf', { choices: '"NFC", "NFD", "NFKC", "NFKD"' })],
  ['includes startsWith endsWith', pattern('why.needsText')],
  ['replaceAll', pattern('why.needsGlobal')],
  ['match matchAll search', pattern('why.needsGlobal'), first('why.notPattern')],
  ['RegExp', flags, first('why.notPattern')],
  ['JSON.parse', only('why.notJson')],
  ['JSON.stringify', stringifying],
  ['Object.keys Object.values Object.entries Object.hasOwn', only('why.needsObject')],
  ['BigInt', only('why.needsWhole')],
  ['BigInt.asIntN BigInt.asUintN', toBigInt, first('why.needsCount')],
  ['decodeURI decodeURIComponent', first('why.notEncoded')],
  ['encodeURI encodeURIComponent', first('why.brokenCharacter')],
  ['toISOString', invalidDate],
  [
    'toLocaleString toLocaleDateString toLocaleTimeString toLocaleLowerCase toLocaleUpperCase localeCompare',
    language,
  ],
];

export function builtInReason(call: FailedCall): Reason | undefined {
  const name = call.name.replace('new ', '');
  const [, ...rules] = table.find(([names]) => names.split(' ').includes(name)) ?? [];
  for (const rule of rules) {
    const reason = rule(call);
    if (reason) return reason;
  }
  return undefined;
}
