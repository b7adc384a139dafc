import { escapeXml } from '../convert/escapeXml.ts';
import type { TestResult } from '../engine/testing/runTests.ts';

/** One file's tests, or why it could not be read. */
export interface Suite {
  file: string;
  cases: (TestResult & { details: string[] })[];
  readError?: string;
}

function caseText(file: string, { flow, name, failures: [first], details }: Suite['cases'][number]): string {
  const opening = `    <testcase classname="${escapeXml(flow)}" name="${escapeXml(name)}" file="${escapeXml(file)}"`;
  if (!first) return `${opening}/>\n`;
  const failure = `<failure type="${first.code}" message="${escapeXml(first.message)}">${escapeXml(details.join('\n'))}</failure>`;
  return `${opening}>\n      ${failure}\n    </testcase>\n`;
}

function countsOf(suites: Suite[]): string {
  const cases = suites.flatMap((suite) => suite.cases);
  const errors = suites.filter(({ readError }) => readError !== undefined).length;
  const failures = cases.filter(({ status }) => status === 'failed').length;
  return `tests="${cases.length + errors}" failures="${failures}" errors="${errors}"`;
}

export function toJUnit(suites: Suite[]): string {
  const texts = suites.map((suite) => {
    const { file, cases, readError } = suite;
    const unread =
      readError === undefined
        ? ''
        : `    <testcase name="${escapeXml(file)}"><error message="${escapeXml(readError)}"/></testcase>\n`;
    return `  <testsuite name="${escapeXml(file)}" ${countsOf([suite])}>\n${unread}${cases.map((one) => caseText(file, one)).join('')}  </testsuite>\n`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites ${countsOf(suites)}>\n${texts.join('')}</testsuites>\n`;
}
