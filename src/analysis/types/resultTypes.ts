import { bits, Type, types } from './Type.ts';

const listed = (names: Record<'number' | 'text' | 'boolean' | 'day' | 'other', string>): Map<string, Type> =>
  new Map(
    Object.entries(names).flatMap(([kind, all]) =>
      all
        .split(/\s+/)
        .filter(Boolean)
        .map((name) => [name, types[kind as keyof typeof names]] as const),
    ),
  );

/** The built-in functions whose result has one type, whatever they are given. Those of `Math` all give numbers. */
export const functionResults = listed({
  number: `Number parseInt parseFloat Number.parseInt Number.parseFloat Date.now Date.parse Date.UTC
    round sum average randomInt daysBetween weekday`,
  text: `String String.fromCharCode String.fromCodePoint encodeURI encodeURIComponent decodeURI decodeURIComponent
    formatNumber formatMoney formatDate`,
  boolean: `Boolean isNaN isFinite Array.isArray Object.is Object.hasOwn Number.isFinite Number.isInteger Number.isNaN
    Number.isSafeInteger isEmpty isEqual`,
  day: 'today addDays addMonths',
  other: 'Map Set RegExp',
})
  .set('Date', types.date)
  .set('BigInt', types.bigint)
  .set('BigInt.asIntN', types.bigint)
  .set('BigInt.asUintN', types.bigint)
  .set('JSON.stringify', new Type(bits.text | bits.undefined));

/** The same for the methods of texts, numbers, lists and dates. Those of a date that get or set give numbers. */
export const methodResults = listed({
  number: 'charCodeAt indexOf lastIndexOf localeCompare search findIndex findLastIndex push unshift',
  text: `charAt join normalize padEnd padStart repeat replace replaceAll substr substring toLowerCase toUpperCase
    toLocaleLowerCase toLocaleUpperCase trim trimEnd trimStart toString toLocaleString toFixed toPrecision toExponential
    toISOString toDateString toTimeString toUTCString toLocaleDateString toLocaleTimeString`,
  boolean: 'endsWith startsWith includes every some hasOwnProperty',
  day: '',
  other: '',
})
  .set('codePointAt', new Type(bits.number | bits.undefined))
  .set('forEach', types.undefined);
