import { describe } from '../../errors/catalogue.ts';
import { diffArrays } from 'diff';
import { SteplineError, type ErrorReport } from '../../errors/SteplineError.ts';
import { asJson, withSortedKeys } from '../../expression/data.ts';
import type { Ending } from '../interpreter/Ending.ts';
import { toSteplineError } from '../../errors/failure.ts';
import type { FlowTest } from '../../project/FlowTest.ts';

const CONTEXT_LINES = 2;
const MAX_DIFF_LINES = 200;
const SHORT_RESULT = 60;

/** One reason for which a test fails. */
export interface Failure extends ErrorReport {
  /** Lines that start with `- ` for what was expected, `+ ` for what came instead, or two spaces. */
  diff?: string[];
}

/** Formats results as lines to diff: a single line each if all are short, or else indented JSON. */
function resultLines(...results: unknown[]): string[][] {
  const texts = (indent: number): string[] =>
    results.map((value) =>
      value === undefined ? '' : JSON.stringify(asJson(value), withSortedKeys, indent),
    );
  const isShort = texts(0).every(({ length }) => length <= SHORT_RESULT);
  return texts(isShort ? 0 : 2).map((text) => (text === '' ? [] : text.replace(/,$/gm, '').split('\n')));
}

function diffOf(expected: string[], actual: string[]): string[] {
  // Finding the shortest diff of two long lists with little in common takes quadratic time.
  const changes = diffArrays(expected, actual, { maxEditLength: 1000 }) ?? [
    { value: expected.slice(0, MAX_DIFF_LINES / 2), removed: true, added: false },
    { value: actual, removed: false, added: true },
  ];
  const lines = changes.flatMap(({ value, added, removed }, index) => {
    if (added || removed) return value.slice(0, MAX_DIFF_LINES).map((line) => `${added ? '+' : '-'} ${line}`);
    const head = index === 0 ? [] : value.slice(0, CONTEXT_LINES);
    const tail = index === changes.length - 1 ? [] : value.slice(-CONTEXT_LINES);
    return (head.length + tail.length < value.length ? [...head, '…', ...tail] : value).map(
      (line) => `  ${line}`,
    );
  });
  return lines.length > MAX_DIFF_LINES ? [...lines.slice(0, MAX_DIFF_LINES), '  …'] : lines;
}

function compared(
  code: 'expected-result' | 'expected-logs',
  expected: string[],
  actual: string[],
): Failure[] {
  const isSame = expected.length === actual.length && expected.every((line, index) => line === actual[index]);
  return isSame ? [] : [{ ...new SteplineError(code).report(), diff: diffOf(expected, actual) }];
}

/** A test may expect the words that people are shown, or those that a flow sees as `error.message`. */
function mentions({ code, params, message }: ErrorReport, words: string): boolean {
  return message.includes(words) || describe(code, params).includes(words);
}

/** Why a run does not meet a test's expectations. Empty when it does. */
export function testFailures(
  { expect = {} }: FlowTest,
  { error, result, steps }: Ending,
  logs: string[],
): Failure[] {
  // An error in the test itself, or a flow that cannot start, never counts as the expected error.
  if (error && (expect.error === undefined || steps === 0 || /^(test-|stopped$)/.test(error.code)))
    return [error];
  const failures: Failure[] = [];
  if (expect.error !== undefined && !(error && mentions(error, expect.error))) {
    const params = { expected: expect.error, ...(error && { message: error.message }) };
    const { flow, node } = error ?? {};
    failures.push(
      new SteplineError(error ? 'expected-other-error' : 'expected-error', params)
        .at(error ? { flow, node } : {})
        .report(),
    );
  }
  try {
    const [wanted, given] = expect.result === undefined ? [] : resultLines(expect.result, result);
    if (wanted && given) failures.push(...compared('expected-result', wanted, given));
  } catch (thrown) {
    failures.push(toSteplineError(thrown).report());
  }
  return expect.logs ? [...failures, ...compared('expected-logs', expect.logs, logs)] : failures;
}
