import { expect, test } from 'vitest';
import { separated } from '../../../src/editor/debugger/traceTable.ts';

test.each([
  ['=1+1', "'=1+1"],
  ['+49 30', "'+49 30"],
  ['-x', "'-x"],
  [' @SUM(A1)', "' @SUM(A1)"],
  ['\t1', `"'\t1"`],
  ['-2.5', '-2.5'],
  ['a;=1', '"a;=1"'],
  ['say "a, b"\nc', '"say ""a, b""\nc"'],
])('the cell %j is written as %j', (cell, written) => {
  expect(separated([[cell, 'x']], ',')).toBe(`${written},x\r\n`);
});
