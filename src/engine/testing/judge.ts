import { diffArrays } from 'diff';
import { SteplineError, type ErrorReport } from '../../errors/SteplineError.ts';
import { toJson } from '../../expression/data.ts';
import { isPlainObject } from '../../expression/values.ts';
import type { Ending } from '../execute.ts';
import { asFailure } from '../failure.ts';
import type { FlowTest } from './FlowTest.ts';

const CONTEXT_LINES = 2;
const MOST_DIFF_LINES = 200;

/** One reason for which a test fails. */
export interface Failure extends ErrorReport {
  /** Lines that start with `- ` for what was expected, `+ ` for what came instead, or two spaces. */
  diff?: string[];
}

/** A result as a test holds it: in the form that `--json` prints. */
export function asJson(value: unknown): unknown {
  return JSON.parse(toJson(value, 'spelled-out'));
}

function resultLines(value: unknown): string[] {
  const sorted = (_key: string, item: unknown): unknown =>
    isPlainObject(item)
      ? Object.fromEntries(Object.entries(item).toSorted(([a], [b]) => (a < b ? -1 : 1)))
      : item;
  return value === undefined ? [] : JSON.stringify(asJson(value), sorted, 2).replace(/,$/gm, '').split('\n');
}

function diffOf(expected: string[], actual: string[]): string[] {
  // Finding the shortest diff of two long lists with little in common takes quadratic time.
  const changes = diffArrays(expected, actual, { maxEditLength: 1000 }) ?? [
    { value: expected.slice(0, MOST_DIFF_LINES / 2), removed: true, added: false },
    { value: actual, removed: false, added: true },
  ];
  const lines = changes.flatMap(({ value, added, removed }, index) => {
    if (added || removed)
      return value.slice(0, MOST_DIFF_LINES).map((line) => `${added ? '+' : '-'} ${line}`);
    const head = index === 0 ? [] : value.slice(0, CONTEXT_LINES);
    const tail = index === changes.length - 1 ? [] : value.slice(-CONTEXT_LINES);
    return (head.length + tail.length < value.length ? [...head, '…', ...tail] : value).map(
      (line) => `  ${line}`,
    );
  });
  return lines.length > MOST_DIFF_LINES ? [...lines.slice(0, MOST_DIFF_LINES), '  …'] : lines;
}

function compared(
  code: 'expected-result' | 'expected-logs',
  expected: string[],
  actual: string[],
): Failure[] {
  const isSame = expected.length === actual.length && expected.every((line, index) => line === actual[index]);
  return isSame ? [] : [{ ...new SteplineError(code).report(), diff: diffOf(expected, actual) }];
}

/** Why a run does not meet a test's expectations. Empty when it does. */
export function judge(
  { expect = {} }: FlowTest,
  { error, result, steps }: Ending,
  logs: string[],
): Failure[] {
  // A fault of the test itself, or a flow that cannot start, is never what a test expects.
  if (error && (expect.error === undefined || steps === 0 || /^(test-|stopped$)/.test(error.code)))
    return [error];
  const failures: Failure[] = [];
  if (expect.error !== undefined && !error?.message.includes(expect.error)) {
    const params = { expected: expect.error, ...(error && { message: error.message }) };
    const { flow, node } = error ?? {};
    failures.push(
      new SteplineError(error ? 'expected-other-error' : 'expected-error', params)
        .at(error ? { flow, node } : {})
        .report(),
    );
  }
  try {
    if (expect.result !== undefined)
      failures.push(...compared('expected-result', resultLines(expect.result), resultLines(result)));
  } catch (thrown) {
    failures.push(asFailure(thrown).report());
  }
  return expect.logs ? [...failures, ...compared('expected-logs', expect.logs, logs)] : failures;
}
