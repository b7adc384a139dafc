import type { AnyNode } from 'acorn';
import { isDay } from '../../nodes/findMisfit.ts';
import type { Kind } from '../types/Type.ts';
import { Site } from './Site.ts';
import { numberIn } from './syntax.ts';

/** Writes a call in JavaScript. Each argument comes as text that can stand before a dot. */
export type Translation = (args: string[], plain: string[]) => string | undefined;

/** `$1` is the first argument, fit to stand beside any operator, and `#1` the same without brackets round it. */
function table(rows: Record<string, string>): Map<string, Translation> {
  const translation =
    (patterns: string): Translation =>
    (args, plain) => {
      const count = (pattern: string): number =>
        Math.max(0, ...[...pattern.matchAll(/[$#](\d)/g)].map(([, number]) => Number(number)));
      const pattern = patterns.split(' | ').find((one) => one.includes('#*') || count(one) === args.length);
      return pattern?.replace(/([$#])([\d*])/g, (_match, form: string, place: string) =>
        place === '*' ? plain.join(', ') : (form === '$' ? args : plain)[Number(place) - 1]!,
      );
    };
  return new Map(
    Object.entries(rows).flatMap(([names, patterns]) =>
      names.split(' ').map((name) => [name, translation(patterns)] as const),
    ),
  );
}

/** The functions of spreadsheets, Python, Flowgorithm and Basic, by their names in lower case. */
export const foreignFunctions = table({
  'len length size count counta': '$1.length',
  if: '$1 ? #2 : #3 | $1 ? #2 : false',
  iif: '$1 ? #2 : #3',
  not: '!$1',
  mod: '$1 % $2',
  'power pow': '$1 ** $2',
  'int fix': 'Math.trunc(#1)',
  // The inner rounding keeps 1.1 * 100, which is a hair over 110, from going up to 111.
  'rounddown trunc': 'Math.trunc(#1) | Math.trunc(round($1 * 10 ** $2, 9)) / 10 ** $2',
  roundup: 'Math.ceil(#1) | Math.sign(#1) * Math.ceil(round(Math.abs(#1) * 10 ** $2, 9)) / 10 ** $2',
  ceiling: 'Math.ceil(#1)',
  'avg mean': 'average(#*)',
  total: 'sum(#*)',
  'maximum largest': 'max(#*)',
  'minimum smallest': 'min(#*)',
  sort: 'sorted(#*)',
  'reversed reverse': '$1.toReversed()',
  ln: 'Math.log(#1)',
  'sqr root squareroot': 'Math.sqrt(#1)',
  sgn: 'Math.sign(#1)',
  arcsin: 'Math.asin(#1)',
  arccos: 'Math.acos(#1)',
  arctan: 'Math.atan(#1)',
  pi: 'Math.PI',
  'rand rnd random': 'Math.random() | randomInt(0, $1 - 1) | randomInt(#1, #2)',
  'randint randbetween': 'randomInt(#1, #2)',
  'str text tostring cstr': 'String(#1)',
  'float value val toreal tonumber num': 'Number(#1)',
  tointeger: 'Math.trunc(Number(#1))',
  bool: 'Boolean(#1)',
  list: '[...$1]',
  'upper ucase uppercase toupper': '$1.toUpperCase()',
  'lower lcase lowercase tolower': '$1.toLowerCase()',
  'trim strip': '$1.trim()',
  left: '$1.slice(0, #2) | $1.slice(0, 1)',
  right: '$1.slice(-$2) | $1.slice(-1)',
  mid: '$1.slice($2 - 1, $2 - 1 + $3)',
  char: '$1.charAt(#2) | String.fromCharCode(#1)',
  'chr tochar': 'String.fromCharCode(#1)',
  'ord code tocode asc': '$1.charCodeAt(0)',
  'concat concatenate': '[#*].join("")',
  'substitute replace': '$1.replaceAll(#2, #3)',
  rept: '$1.repeat(#2)',
  contains: '$1.includes(#2)',
  split: '$1.split(#2)',
  join: '$1.join(#2)',
  'isblank empty': 'isEmpty(#1)',
  isnumber: 'typeof $1 === "number"',
  iseven: '$1 % 2 === 0',
  isodd: '$1 % 2 !== 0',
  'tofixed fixed': '$1.toFixed(#2)',
  days: 'daysBetween(#2, #1)',
  edate: 'addMonths(#1, #2)',
  year: 'Number(addDays(#1, 0).slice(0, 4))',
  month: 'Number(addDays(#1, 0).slice(5, 7))',
  day: 'Number(addDays(#1, 0).slice(8))',
  now: 'new Date()',
})
  .set('and', (_args, plain) => plain.map((part) => (part.includes('||') ? `(${part})` : part)).join(' && '))
  .set('or', (_args, plain) => plain.join(' || '));

/** In capitals these are a spreadsheet's, and give something else than our function of the same name. */
export const spreadsheetFunctions = table({
  LOG: 'Math.log10(#1) | Math.log10(#1) / Math.log10(#2)',
  WEEKDAY: 'weekday(#1) % 7 + 1',
});

/** A day from its year, month and day. A Date would count the month from 0. */
export const dayOfParts: Translation = (args) => {
  if (args.length !== 3) return undefined;
  const [year, month, day] = args as [string, string, string];
  const written = `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  return isDay(written)
    ? `"${written}"`
    : `addDays(addMonths("2000-01-01", (${year} - 2000) * 12 + ${month} - 1), ${day} - 1)`;
};

const ofBoth = {
  'length len size count': '$1.length',
  'contains has include': '$1.includes(#2)',
  'index find': '$1.indexOf(#2)',
  'isempty empty': 'isEmpty(#1)',
  'equals equal': 'isEqual(#1, #2)',
  first: '$1[0]',
  last: '$1.at(-1)',
  get: '$1[#2]',
};

/** What other languages write after a dot, by the kind of value before it. That value is the first argument. */
export const foreignMembers: Partial<Record<Kind, Map<string, Translation>>> = {
  list: table({
    ...ofBoth,
    count: '$1.length | $1.filter((item) => item === $2).length',
    'append add': '$1.push(#2)',
    extend: '$1.push(...$2)',
    insert: '$1.splice(#2, 0, #3)',
    copy: '[...$1]',
    'sum total': 'sum(#1)',
    'average avg mean': 'average(#1)',
    max: 'max(#1)',
    min: 'min(#1)',
    sorted: 'sorted(#1)',
    'unique distinct': 'unique(#1)',
    any: '$1.some(#2)',
    all: '$1.every(#2)',
    where: '$1.filter(#2)',
  }),
  text: table({
    ...ofBoth,
    count: '$1.length | $1.split(#2).length - 1',
    'upper uppercase toupper': '$1.toUpperCase()',
    'lower lowercase tolower': '$1.toLowerCase()',
    strip: '$1.trim()',
    join: '$2.join(#1)',
    'reverse reversed': '[...$1].reverse().join("")',
  }),
  number: table({
    round: 'round(#1) | round(#1, #2)',
    abs: 'Math.abs(#1)',
    floor: 'Math.floor(#1)',
    ceil: 'Math.ceil(#1)',
    'length len': 'String(#1).length',
  }),
  object: table({
    keys: 'Object.keys(#1)',
    values: 'Object.values(#1)',
    'items entries': 'Object.entries(#1)',
    'length size count': 'Object.keys(#1).length',
    get: '$1[#2] | $1[#2] ?? $3',
  }),
  day: table({
    year: 'Number($1.slice(0, 4))',
    month: 'Number($1.slice(5, 7))',
    day: 'Number($1.slice(8))',
    weekday: 'weekday(#1)',
    adddays: 'addDays(#1, #2)',
  }),
};

/** Names that stand alone. */
export const foreignValues = new Map(
  Object.entries({
    true: 'true',
    false: 'false',
    yes: 'true',
    no: 'false',
    none: 'null',
    null: 'null',
    nil: 'null',
    nothing: 'null',
    pi: 'Math.PI',
    π: 'Math.PI',
    nan: 'NaN',
    infinity: 'Infinity',
    random: 'Math.random()',
    today: 'today()',
  }),
);

export function translate(
  translation: Translation | undefined,
  args: AnyNode[],
  site: Site,
): string | undefined {
  // A comparison needs no brackets before `?`, which is the only operator that binds less tightly in these patterns.
  const operand = (part: AnyNode, index: number): string =>
    site.operand(
      part,
      index === 0 && translation === foreignFunctions.get('if')
        ? '?'
        : numberIn(part) === undefined
          ? '**'
          : '+',
    );
  return translation?.(
    args.map(operand),
    args.map((part) => site.operand(part, ',')),
  );
}
