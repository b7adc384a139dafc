import { checkBigIntBits, toNumber } from '../coercion.ts';
import { notCoercing, members, withFirstArgumentCheck, type Members, type Row } from './BuiltIn.ts';
import { withRecordedLocale } from './recordedEnvironment.ts';

const printing: Row<unknown>[] = [
  [
    'toLocaleString(locale?, options?)',
    'The number as text, in the way of a language.',
    withRecordedLocale(0),
  ],
  ['toString(base?)', 'The number as text, in base 10 or another.'],
  ['valueOf()', 'The number itself.'],
];

export const numberMembers = members(Number.prototype, [
  ['toExponential(digits?)', 'The number as text with an exponent.'],
  ['toFixed(digits?)', 'The number as text with a fixed count of decimals.'],
  ['toPrecision(digits?)', 'The number as text with a count of significant digits.'],
  ...printing,
]);

export const bigIntMembers = members(BigInt.prototype, printing);

export const booleanMembers = members(Boolean.prototype, [
  ['toString()', '"true" or "false".'],
  ['valueOf()', 'The value itself.'],
]);

/** `parseInt` and `Number.parseInt` are one function, so they share a row. */
export const parsers = members(Number, [
  ['parseFloat(text)', 'The number that a text starts with, or NaN.'],
  ['parseInt(text, base?)', 'The whole number that a text starts with, or NaN.'],
]);

const numberTests = members(Number, [
  ['isFinite(value)', 'Whether a value is a number other than NaN and the infinities.', notCoercing],
  ['isInteger(value)', 'Whether a value is a whole number.', notCoercing],
  ['isNaN(value)', 'Whether a value is NaN.', notCoercing],
  ['isSafeInteger(value)', 'Whether a value is a whole number that is held exactly.', notCoercing],
]);

const numberConstants = members(Number, [
  ['EPSILON', 'The gap between 1 and the next number.'],
  ['MAX_SAFE_INTEGER', 'The largest whole number that is held exactly.'],
  ['MIN_SAFE_INTEGER', 'The smallest whole number that is held exactly.'],
  ['MAX_VALUE', 'The largest number.'],
  ['MIN_VALUE', 'The smallest number above zero.'],
  ['NaN', 'Not a number.'],
  ['NEGATIVE_INFINITY', 'Less than every number.'],
  ['POSITIVE_INFINITY', 'Greater than every number.'],
]);

export const numberStatics: Members = new Map([...numberTests, ...parsers, ...numberConstants]);

const wrapping = withFirstArgumentCheck(toNumber, (_self, bits) => checkBigIntBits(bits));

export const bigIntStatics = members(BigInt, [
  ['asIntN(bits, value)', 'A BigInt wrapped to a signed count of bits.', wrapping],
  ['asUintN(bits, value)', 'A BigInt wrapped to an unsigned count of bits.', wrapping],
]);

const trigonometry = Object.entries({ sin: 'sine', cos: 'cosine', tan: 'tangent' }).flatMap(
  ([name, word]): Row<unknown>[] => [
    [`${name}(radians)`, `The ${word} of an angle.`],
    [`a${name}(x)`, `The angle, in radians, that has this ${word}.`],
    [`${name}h(x)`, `The hyperbolic ${word}.`],
    [`a${name}h(x)`, `The inverse hyperbolic ${word}.`],
  ],
);

export const mathStatics = members(Math, [
  ['abs(x)', 'The number without its sign.'],
  ['ceil(x)', 'Rounds up.'],
  ['floor(x)', 'Rounds down.'],
  ['round(x)', 'Rounds to the nearest whole number; a half goes up.'],
  ['trunc(x)', 'Drops the fraction.'],
  ['sign(x)', '-1, 0 or 1.'],
  ['max(...numbers)', 'The largest.'],
  ['min(...numbers)', 'The smallest.'],
  [
    'random()',
    "A number from 0 up to but not including 1, drawn from the run's seed.",
    () => (_self, _args, runtime) => runtime.settings.random(),
  ],
  ['pow(base, exponent)', 'A number raised to a power.'],
  ['sqrt(x)', 'The square root.'],
  ['cbrt(x)', 'The cube root.'],
  ['hypot(...numbers)', 'The square root of the sum of squares.'],
  ['exp(x)', 'e to the power of x.'],
  ['expm1(x)', 'e to the power of x, less 1.'],
  ['log(x)', 'The natural logarithm.'],
  ['log1p(x)', 'The natural logarithm of 1 + x.'],
  ['log2(x)', 'The logarithm to base 2.'],
  ['log10(x)', 'The logarithm to base 10.'],
  ...trigonometry,
  ['atan2(y, x)', 'The angle of a point, in radians.'],
  ['clz32(x)', 'The count of leading zero bits in 32.'],
  ['fround(x)', 'The nearest 32-bit float.'],
  ['imul(a, b)', 'A 32-bit multiplication.'],
  ['PI', "A circle's circumference over its diameter."],
  ['E', 'The base of the natural logarithm.'],
  ['LN2', 'The natural logarithm of 2.'],
  ['LN10', 'The natural logarithm of 10.'],
  ['LOG2E', 'The logarithm of e to base 2.'],
  ['LOG10E', 'The logarithm of e to base 10.'],
  ['SQRT2', 'The square root of 2.'],
  ['SQRT1_2', 'The square root of one half.'],
]);
