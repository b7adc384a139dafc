// Why a call failed. None of this runs until something has thrown.
import type { AnyNode, CallExpression, NewExpression } from 'acorn';
import { toSteplineError } from '../../errors/failure.ts';
import { phrase } from '../../errors/Phrase.ts';
import type { SteplineError } from '../../errors/SteplineError.ts';
import { isIterable } from '../coercion.ts';
import type { Scope } from '../Scope.ts';
import { builtInReason, type FailedCall } from './builtIns.ts';
import { quote, see, type Seen } from './facts.ts';
import { conversionReason, memberReason } from './operations.ts';
import { about, because, explained, type Reason } from './Reason.ts';

/** What a call had worked out when it failed. */
interface Progress {
  /** The value before the dot, for a method. */
  owner?: { value: unknown };
  /** The method's name, or the value that was to become it. */
  key?: unknown;
  /** What stood before the brackets, if it was no function. */
  target?: unknown;
  args?: unknown[];
}

/** After a spread, an argument has no part of its own, so it is named as an item of what was spread. */
function argumentsOf(source: string, nodes: AnyNode[], values: unknown[]): Seen[] {
  const spreadAt = nodes.findIndex(({ type }) => type === 'SpreadElement');
  return values.slice(0, 100).map((value, index) => {
    if (spreadAt === -1 || index < spreadAt) return see(source, nodes[index]!, value);
    const rest = see(source, { start: nodes[spreadAt]!.start, end: nodes.at(-1)!.end }, value);
    const list = spreadAt === nodes.length - 1 ? rest.part.slice('...'.length) : `[${rest.part}]`;
    return { ...rest, part: `${list}[${index - spreadAt}]` };
  });
}

/** In `texts.map(JSON.parse)`, the call that failed is that of `JSON.parse`, with one of the texts. */
function callbackCall({ whole, owner, args }: FailedCall, values: unknown[]): FailedCall {
  const callback = args.find(({ value }) => typeof value === 'function') ?? whole;
  const list = owner ?? args[0] ?? whole;
  const index = typeof values[1] === 'number' ? values[1] : '…';
  const item = { part: `${list.part}[${index}]`, span: callback.span, value: values[0] };
  return { name: callback.part, whole, args: [item] };
}

function callReason(error: SteplineError, call: FailedCall): Reason {
  const { code } = error;
  const { name, whole, owner, args } = call;
  const [first] = args;
  if (!first && (code === 'not-iterable' || code === 'member-read-only'))
    return about(whole, 'why.lacksValue');
  if (first && code === 'not-iterable' && !isIterable(first.value))
    return because(first, 'why.needsList', { name });
  if (first && code === 'not-a-pair') return because(first, 'why.needsPairs', { name });
  return (
    (first && memberReason(error, first, whole)) ??
    (code === 'javascript' ? builtInReason(call) : undefined) ??
    conversionReason(error, whole, owner ? [...args, owner] : args)
  );
}

export function failedToCall(
  thrown: unknown,
  { field }: Scope,
  node: CallExpression | NewExpression,
  { owner: before, key, target, args }: Progress,
): SteplineError {
  return explained(thrown, field, (error) => {
    const { source } = field;
    const { callee } = node;
    const whole = see(source, node, undefined);
    const called = see(source, callee, target);
    const member = callee.type === 'MemberExpression' ? callee : undefined;
    const owner = before && member && see(source, member.object, before.value);

    if (error.code === 'not-callable') {
      const hasArguments = node.arguments.length > 0;
      const multiply = typeof target === 'number' ? phrase('advice.multiply') : undefined;
      const advice = hasArguments ? multiply : phrase('advice.noBrackets', { part: called.part });
      return because(
        called,
        'why.notFunction',
        {},
        target === undefined || target === null ? undefined : advice,
      );
    }
    if (owner && error.code === 'method-unknown')
      return { ...because(owner, 'why.noFunction', { name: String(key).slice(0, 80) }), span: called.span };
    if (owner && !args)
      return (
        memberReason(error, owner, called) ??
        conversionReason(error, whole, [see(source, member.property, key)])
      );

    const name = owner
      ? String(key)
      : `${node.type === 'NewExpression' ? 'new ' : ''}${quote(source, callee)}`;
    const call = { name, whole, owner, args: argumentsOf(source, node.arguments, args ?? []) };
    return callReason(error, error.callbackArguments ? callbackCall(call, error.callbackArguments) : call);
  });
}

/** A built-in that was handed over as a function has no part of its own, so the call around it names its item. */
export function failedAsCallback(thrown: unknown, args: unknown[]): SteplineError {
  const error = toSteplineError(thrown);
  error.callbackArguments ??= args;
  return error;
}
