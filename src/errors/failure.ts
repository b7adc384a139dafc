import { describe } from './catalogue.ts';
import { limits } from './limits.ts';
import { messageOf, SteplineError } from './SteplineError.ts';

/** Converts anything thrown during a step to a `SteplineError`. A native error keeps its name and message. */
export function toSteplineError(thrown: unknown): SteplineError {
  if (thrown instanceof SteplineError) return thrown;
  const message = messageOf(thrown);
  // No regular expressions here: the stack may be nearly full, and compiling one then crashes V8.
  const mentions = (words: string): boolean => message.toLowerCase().includes(words);
  if (['call stack size', 'too much recursion', 'stack overflow'].some(mentions))
    return new SteplineError('limit-stack');
  if (mentions('invalid string length')) return new SteplineError('limit-text', { limit: limits.textLength });
  if (mentions('maximum bigint size')) return new SteplineError('limit-bigint', { limit: limits.bigIntBits });
  return new SteplineError('javascript', { message }).with({
    name: thrown instanceof Error ? thrown.name : 'Error',
  });
}

/** The codes for which JavaScript would throw a TypeError. A flow that catches one sees that name. */
const typeErrors = new Set([
  'member-of-nothing',
  'member-read-only',
  'not-callable',
  'method-unknown',
  'not-iterable',
  'not-a-pair',
  'unpack-nothing',
  'in-needs-object',
  'value-cycle',
  'input-type',
  'input-not-text',
  'input-not-number',
  'input-not-integer',
  'input-not-boolean',
  'input-not-list',
  'input-not-object',
  'input-not-day',
  'input-not-option',
  'input-not-types',
  'input-key-missing',
]);

/**
 * The value of the `error` variable after a node leaves by its `error` exit. Flows compute with its `message`, so that
 * is the code's own. The plain `explanation` can be read by name only, which keeps it out of `{{ error }}`.
 */
export function caughtValue({ code, params, message, details }: SteplineError): Record<string, unknown> {
  const name = code === 'variable-unset' ? 'ReferenceError' : typeErrors.has(code) ? 'TypeError' : 'Error';
  const caught = { name, code, message: describe(code, params), ...details };
  return Object.defineProperty(caught, 'explanation', { value: message, writable: true, configurable: true });
}

/**
 * The error for an aborted signal: its reason if that is a `SteplineError`, such as a time limit, or else
 * `stopped`.
 */
export function stopReason(signal: AbortSignal): SteplineError {
  const reason: unknown = signal.reason;
  return reason instanceof SteplineError
    ? new SteplineError(reason.code, reason.params)
    : new SteplineError('stopped');
}
