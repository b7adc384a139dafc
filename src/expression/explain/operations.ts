// Why reading, storing, converting or combining values failed. None of this runs until something has thrown.
import type { AnyNode, BinaryExpression, MemberExpression } from 'acorn';
import { phrase } from '../../errors/Phrase.ts';
import type { SteplineError } from '../../errors/SteplineError.ts';
import { checkJson } from '../coercion.ts';
import type { Scope } from '../Scope.ts';
import { isList, isPlainObject } from '../values.ts';
import { factsOf, nounFor, see, type Seen } from './facts.ts';
import { about, because, explained, type Reason } from './Reason.ts';

/** The first of a value and the items of its lists, at any depth, that passes a test. */
function findInLists(root: unknown, test: (value: unknown) => boolean): unknown {
  const reached = new Set([root]);
  for (const value of reached) {
    if (test(value)) return value;
    if (isList(value)) for (const item of value) if (Object(item) === item) reached.add(item);
  }
  return undefined;
}

const isFunction = (value: unknown): boolean => typeof value === 'function';

/** An object with no prototype, as a match's `groups` is, or one that hides JavaScript's ways to convert it. */
const cannotConvert = (value: unknown): boolean =>
  isPlainObject(value) && (Object.getPrototypeOf(value) === null || Object.hasOwn(value, 'toString'));

function hasCycle({ value }: Seen): boolean {
  try {
    checkJson(value);
    return false;
  } catch {
    return true;
  }
}

/** The reasons that any operation can have, because it turns its operands into texts or numbers. */
export function conversionReason({ code }: SteplineError, whole: Seen, operands: Seen[]): Reason {
  if (code === 'function-as-value') {
    // A function that is written in place is a callback, and was not meant to be called here.
    const uncalled = operands.find(({ value, part }) => isFunction(value) && !part.includes('=>'));
    if (uncalled) return about(uncalled, 'why.notCalled');
    return about(operands.find(({ value }) => findInLists(value, isFunction)) ?? whole, 'why.holdsFunction');
  }
  if (code === 'value-cycle') return about(operands.find(hasCycle) ?? whole, 'why.cycle');
  if (code !== 'javascript') return whole;

  const stubborn = operands.find(({ value }) => findInLists(value, cannotConvert));
  if (stubborn) return because(stubborn, 'why.noConversion');
  const big = operands.find(({ value }) => typeof value === 'bigint');
  if (big) return about(big, 'why.bigIntMixed', { shown: String(big.value).slice(0, 50) });
  const fact = factsOf(operands);
  return fact ? about(whole, 'why.cannotWorkOut', { fact }) : about(whole, 'why.failed');
}

/** For a part that has no operands to name, such as a variable with no value. */
export function failedAt(thrown: unknown, { field }: Scope, node: AnyNode): SteplineError {
  return explained(thrown, field, () => ({ span: node }));
}

/** For a value that was to become a text, a number or a key. */
export function failedToConvert(
  thrown: unknown,
  { field }: Scope,
  node: AnyNode,
  value: unknown,
): SteplineError {
  return explained(thrown, field, (error) => {
    const seen = see(field.source, node, value);
    return conversionReason(error, seen, [seen]);
  });
}

export function failedToCombine(
  thrown: unknown,
  { field }: Scope,
  node: BinaryExpression,
  a: unknown,
  b: unknown,
): SteplineError {
  return explained(thrown, field, (error) => {
    const [left, right] = [see(field.source, node.left, a), see(field.source, node.right, b)];
    const { operator: name } = node;
    if (error.code === 'in-needs-object') {
      const advice = typeof b === 'string' ? phrase('advice.useIncludes', { part: right.part }) : undefined;
      return because(right, 'why.needsObject', { name }, advice);
    }
    if (error.code === 'javascript' && typeof a === 'bigint' && typeof b === 'bigint') {
      if (name === '/' || name === '%') return because(right, 'why.dividesByZero');
      if (name === '**') return because(right, 'why.needsCount', { name });
    }
    return conversionReason(error, see(field.source, node, undefined), [left, right]);
  });
}

export function failedToSpread(
  thrown: unknown,
  { field }: Scope,
  node: AnyNode,
  value: unknown,
): SteplineError {
  return explained(thrown, field, ({ code }) =>
    code === 'not-iterable'
      ? because(see(field.source, node, value), 'why.needsList', { name: '...' })
      : { span: node },
  );
}

/** Why a key of `owner` could not be read, stored or removed, if the error is about that. */
export function memberReason({ code, params }: SteplineError, owner: Seen, whole: Seen): Reason | undefined {
  const name = String(params.name).slice(0, 80);
  if (code === 'member-of-nothing') return because(owner, 'why.noKey', { name });
  if (code === 'member-unavailable')
    return { ...because(owner, 'why.unavailable', { name }), span: whole.span };
  if (code === 'method-not-called') return about(whole, 'why.notCalled');
  if (code === 'list-index') return { ...because(owner, 'why.listPlace', { name }), span: whole.span };
  if (code !== 'member-read-only') return undefined;
  const { value, part } = owner;
  if (isList(value) || isPlainObject(value)) return about(whole, 'why.keyFixed');
  const isNothing = value === undefined || value === null;
  return isNothing ? because(owner, 'why.changeNothing', { part }) : because(owner, 'why.cannotChange');
}

/** `stored` is the value that was to be stored, if any. */
export function failedAtMember(
  thrown: unknown,
  { field }: Scope,
  node: MemberExpression,
  owner: unknown,
  key: unknown,
  stored?: unknown,
): SteplineError {
  return explained(thrown, field, (error) => {
    const whole = see(field.source, node, stored);
    if (error.code === 'javascript' && isList(owner) && key === 'length')
      return about(whole, 'why.listLength', { value: nounFor(stored) });
    return (
      memberReason(error, see(field.source, node.object, owner), whole) ??
      conversionReason(error, whole, [see(field.source, node.property, key)])
    );
  });
}

/** For a pattern such as `[a, b]` or `{ name }` that could not take `value` apart. */
export function failedToUnpack(
  thrown: unknown,
  { field }: Scope,
  node: AnyNode,
  value: unknown,
): SteplineError {
  return explained(thrown, field, ({ code, params }) => {
    const pattern = see(field.source, node, value);
    const given = { value: nounFor(value) };
    if (code === 'not-iterable') return about(pattern, 'why.unpackList', given);
    if (code === 'unpack-nothing') return about(pattern, 'why.unpackObject', given);
    const isBuiltIn = code === 'member-unavailable' || code === 'method-not-called';
    return isBuiltIn ? about(pattern, 'why.unpackKey', { ...given, name: String(params.name) }) : pattern;
  });
}
