import { MISSING } from '../../../analysis/types/Type.ts';
import { ANY, NUMBER, orMissing, plain, recordOf, STRING, unionOf, type StaticType } from './StaticType.ts';

/** What TypeScript's library, or an everyday function's source, lets a call be given. */
export interface Signature {
  /** `item` and `list` stand for the types of the list whose method it is. */
  parameters: (StaticType | 'item' | 'list')[];
  least: number;
  /** Whether the last parameter repeats. */
  hasRest: boolean;
}

const parameterTypes: Record<string, Signature['parameters'][number]> = {
  any: ANY,
  null: orMissing(plain('nothing'), MISSING),
  number: NUMBER,
  text: STRING,
  day: unionOf('string', 'Date'),
  moment: unionOf('number', 'string', 'Date'),
  pattern: unionOf('string', 'RegExp'),
  scalar: unionOf('number', 'string', 'boolean', 'bigint'),
  key: unionOf('number', 'string'),
  object: recordOf(ANY),
  item: 'item',
  list: 'list',
};

/** Each key lists parameters, with `?` after an optional one and `*` after one that repeats. Its value lists names. */
function table(rows: Record<string, string>): Map<string, Signature> {
  return new Map(
    Object.entries(rows).flatMap(([list, names]) => {
      const words = list.split(' ').filter(Boolean);
      const signature = {
        parameters: words.map((word) => parameterTypes[word.replace(/[?*]/, '')]!),
        least: words.filter((word) => /\w$/.test(word)).length,
        hasRest: list.endsWith('*'),
      };
      return names.split(/\s+/).map((name) => [name, signature] as const);
    }),
  );
}

const prefixed = (prefix: string, names: string): string => names.replace(/\w+/g, `${prefix}$&`);
const dateParts = 'FullYear Month Date Hours Minutes Seconds Milliseconds';

export const functionSignatures = table({
  '': 'Math.random Date.now today',
  number: `isNaN isFinite ${prefixed(
    'Math.',
    `abs acos acosh asin asinh atan atanh cbrt ceil clz32 cos cosh exp expm1 floor fround log log10 log1p log2 round
    sign sin sinh sqrt tan tanh trunc`,
  )}`,
  'number number': 'Math.pow Math.atan2 Math.imul range randomInt',
  'number number?': 'round formatNumber',
  'number text': 'formatMoney',
  'number*': 'Math.min Math.max Math.hypot String.fromCharCode String.fromCodePoint min max',
  'any?': 'String Number Boolean',
  any: 'isEmpty Number.isFinite Number.isInteger Number.isNaN Number.isSafeInteger',
  'any any': 'isEqual Object.is',
  'any null? key?': 'JSON.stringify',
  scalar: 'BigInt',
  text: 'parseFloat Number.parseFloat Date.parse encodeURI encodeURIComponent decodeURI decodeURIComponent JSON.parse',
  'text number?': 'parseInt Number.parseInt',
  object: 'Object.keys',
  'object key': 'Object.hasOwn',
  day: 'formatDate weekday',
  'day number': 'addDays addMonths',
  'day day': 'daysBetween',
  'moment?': 'new:Date',
  'pattern text?': 'new:RegExp',
});

export const methodSignatures: Partial<Record<StaticType['kind'], Map<string, Signature>>> = {
  string: table({
    '': 'toLowerCase toUpperCase toLocaleLowerCase toLocaleUpperCase trim trimEnd trimStart toString',
    number: 'at charAt charCodeAt codePointAt repeat',
    'number number?': 'substr substring',
    'number? number?': 'slice',
    'number text?': 'padEnd padStart',
    text: 'localeCompare',
    'text?': 'normalize',
    'text*': 'concat',
    'text number?': 'indexOf lastIndexOf includes startsWith endsWith',
    pattern: 'search',
    'pattern number?': 'split',
    'pattern text': 'replace replaceAll',
  }),
  number: table({ 'number?': 'toString toFixed toPrecision toExponential', 'text?': 'toLocaleString' }),
  bigint: table({ 'number?': 'toString' }),
  boolean: table({ '': 'toString' }),
  RegExp: table({ text: 'test' }),
  Date: table({
    '': `getTime getDay getUTCDay ${prefixed('get', dateParts)} ${prefixed('getUTC', dateParts)} toISOString toString
      toDateString toTimeString toUTCString`,
    number: `setTime ${prefixed('set', dateParts)} ${prefixed('setUTC', dateParts)}`,
    'text?': 'toLocaleString toLocaleDateString toLocaleTimeString',
  }),
  list: table({
    '': 'pop shift reverse toReversed toString sort toSorted',
    number: 'at',
    'number? number?': 'slice',
    'number item': 'with',
    'number number? item*': 'splice toSpliced',
    'text?': 'join',
    'item*': 'push unshift',
    'item number?': 'includes indexOf lastIndexOf',
    'item number? number?': 'fill',
    'list*': 'concat',
  }),
};

/** The least and the most arguments of the built-ins whose parameters we do not follow. */
export const argumentCounts = new Map<string, [number, number]>([
  ['Object.entries', [1, 1]],
  ['Object.values', [1, 1]],
  ['Object.fromEntries', [1, 1]],
  ['Object.assign', [2, Infinity]],
  ['Array.from', [1, 2]],
  ['Array.of', [0, Infinity]],
  ['new:Map', [0, 1]],
  ['new:Set', [0, 1]],
  ['new:Date', [2, 7]],
]);
