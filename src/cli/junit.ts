import type { TestResult } from '../engine/testing/runTests.ts';

/** One file's tests, or why it could not be read. */
export interface Suite {
  file: string;
  cases: (TestResult & { details: string[] })[];
  fault?: string;
}

/** XML cannot hold most control characters or half a surrogate pair, even as references, so those are spelled out. */
function escaped(text: string): string {
  return text
    .replace(
      /[^\P{Cc}\t\n\r]|[\p{Cs}\ufffe\uffff]/gu,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
    )
    .replace(/[&<>"\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function caseText(file: string, { flow, name, failures: [first], details }: Suite['cases'][number]): string {
  const opening = `    <testcase classname="${escaped(flow)}" name="${escaped(name)}" file="${escaped(file)}"`;
  if (!first) return `${opening}/>\n`;
  const failure = `<failure type="${first.code}" message="${escaped(first.message)}">${escaped(details.join('\n'))}</failure>`;
  return `${opening}>\n      ${failure}\n    </testcase>\n`;
}

function countsOf(suites: Suite[]): string {
  const cases = suites.flatMap((suite) => suite.cases);
  const errors = suites.filter(({ fault }) => fault !== undefined).length;
  const failures = cases.filter(({ status }) => status === 'failed').length;
  return `tests="${cases.length + errors}" failures="${failures}" errors="${errors}"`;
}

export function toJUnit(suites: Suite[]): string {
  const texts = suites.map((suite) => {
    const { file, cases, fault } = suite;
    const unread =
      fault === undefined
        ? ''
        : `    <testcase name="${escaped(file)}"><error message="${escaped(fault)}"/></testcase>\n`;
    return `  <testsuite name="${escaped(file)}" ${countsOf([suite])}>\n${unread}${cases.map((one) => caseText(file, one)).join('')}  </testsuite>\n`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites ${countsOf(suites)}>\n${texts.join('')}</testsuites>\n`;
}
