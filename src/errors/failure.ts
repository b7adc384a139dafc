import { limits } from './limits.ts';
import { messageOf, SteplineError } from './SteplineError.ts';

/** Whatever was thrown during a step, as an error of ours. JavaScript's own errors keep their name and words. */
export function asFailure(thrown: unknown): SteplineError {
  if (thrown instanceof SteplineError) return thrown;
  const message = messageOf(thrown);
  // This may run with the stack nearly full, where compiling a regular expression aborts V8's whole process.
  const says = (words: string): boolean => message.toLowerCase().includes(words);
  if (['call stack size', 'too much recursion', 'stack overflow'].some(says))
    return new SteplineError('limit-stack');
  if (says('invalid string length')) return new SteplineError('limit-text', { limit: limits.textLength });
  if (says('maximum bigint size')) return new SteplineError('limit-bigint', { limit: limits.bigIntBits });
  return new SteplineError('javascript', { message }).with({
    name: thrown instanceof Error ? thrown.name : 'Error',
  });
}

/** The errors that JavaScript has too, which go by the name that it gives them. */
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
]);

/** The value of the variable `error` past an `error` exit. */
export function caughtValue({ code, message, details }: SteplineError): Record<string, unknown> {
  const name = code === 'variable-unset' ? 'ReferenceError' : typeErrors.has(code) ? 'TypeError' : 'Error';
  return { name, code, message, ...details };
}

/** A signal's reason is passed on when it is ours, such as a time limit. */
export function stopReason(signal: AbortSignal): SteplineError {
  const reason: unknown = signal.reason;
  return reason instanceof SteplineError
    ? new SteplineError(reason.code, reason.params)
    : new SteplineError('stopped');
}
