import type { BinaryOperator } from 'acorn';
import { SteplineError } from '../errors/SteplineError.ts';
import { checkBigIntBits, coercible, sizeChecked } from './coercion.ts';
import { toKey } from './members.ts';
import { kindOf } from './values.ts';

type Operate = (left: unknown, right: unknown) => unknown;

/** Lets JavaScript do the coercing. The operands are typed as numbers only to satisfy the compiler. */
const coercing =
  (operate: (left: number, right: number) => unknown): Operate =>
  (left, right) =>
    sizeChecked(operate(coercible(left) as number, coercible(right) as number));

const isReference = (value: unknown): boolean =>
  typeof value === 'function' || (typeof value === 'object' && value !== null);

function looselyEqual(left: unknown, right: unknown): boolean {
  const coerces =
    isReference(left) !== isReference(right) && (left ?? null) !== null && (right ?? null) !== null;
  // oxlint-disable-next-line eqeqeq -- this is the implementation of `==`
  return coerces ? coercible(left) == coercible(right) : left == right;
}

/** Checks the size of a BigInt power or shift before computing it, since a single one can exhaust memory. */
function withBitLimit(bits: (left: bigint, right: bigint) => number, operate: Operate): Operate {
  return (left, right) => {
    if (typeof left === 'bigint' && typeof right === 'bigint' && left !== 0n)
      checkBigIntBits(bits(left, right));
    return operate(left, right);
  };
}

const wholeBits = (value: bigint): number => (value < 0n ? -value : value).toString(2).length - 1;

/** `instanceof` is absent: its right side must name a built-in, so it is resolved at compile time. */
export const binaryOperators: Record<Exclude<BinaryOperator, 'instanceof'>, Operate> = {
  '+': (left, right) => sizeChecked((coercible(left) as string) + (coercible(right) as string)),
  '-': coercing((left, right) => left - right),
  '*': coercing((left, right) => left * right),
  '/': coercing((left, right) => left / right),
  '%': coercing((left, right) => left % right),
  '**': withBitLimit(
    (base, exponent) => wholeBits(base) * Number(exponent),
    coercing((left, right) => left ** right),
  ),
  '<<': withBitLimit(
    (_value, shift) => Number(shift),
    coercing((left, right) => left << right),
  ),
  '>>': withBitLimit(
    (_value, shift) => -Number(shift),
    coercing((left, right) => left >> right),
  ),
  '>>>': coercing((left, right) => left >>> right),
  '&': coercing((left, right) => left & right),
  '|': coercing((left, right) => left | right),
  '^': coercing((left, right) => left ^ right),
  '<': coercing((left, right) => left < right),
  '<=': coercing((left, right) => left <= right),
  '>': coercing((left, right) => left > right),
  '>=': coercing((left, right) => left >= right),
  '==': looselyEqual,
  '!=': (left, right) => !looselyEqual(left, right),
  '===': (left, right) => left === right,
  '!==': (left, right) => left !== right,
  in(key, owner) {
    if (typeof owner === 'object' && owner !== null) return toKey(key) in owner;
    throw new SteplineError('in-needs-object', { kind: kindOf(owner) });
  },
};
