import { literalIn } from '../../../expression/literalIn.ts';
import { asCode, asList, asSubject } from './asCode.ts';
import { lowered } from './ignoringCase.ts';
import { fill } from './patterns.ts';
import { firstItemOf, type RowScope, type Sort } from './RowScope.ts';
import { rowTests, spellingFor, testsFor, type Spelling, type TestName } from './rowTests.ts';

export interface Row {
  test: TestName;
  /** What stands in the boxes: the left, and then those that the test takes. */
  sides: string[];
  ignoresCase: boolean;
  /** The row as an expression. It is empty while all of its boxes are. */
  source: string;
  /** The expression that each box was taken as. Only a row that has been edited has it. */
  taken?: string[];
  /** Until it is, the test follows the sort of the left. */
  isTestChosen: boolean;
  /** How the row was written, if we would have written it otherwise. `==` must not turn into `===` unasked. */
  spelling?: Spelling;
}

export type Join = 'all' | 'any';

export interface Group {
  join: Join;
  /** Only the outermost group holds groups. */
  items: (Row | Group)[];
}

/** What the live sample shows the left of a row to be, and its first item if it is a list. */
export interface Sampled {
  sort?: Sort;
  itemSort?: Sort;
}

export const isGroup = (item: Row | Group): item is Group => 'join' in item;

export function blankRow(scope: RowScope): Row {
  const { item } = scope;
  // An item with no keys, such as a number, is itself all that can be asked about.
  const left =
    item?.keys.length === 0 && !['unknown', 'object'].includes(scope.sortOf(item.name)) ? item.name : '';
  const test = firstTest(left, scope.sortOf(left), scope);
  return { test, sides: [left], ignoresCase: false, source: '', isTestChosen: false };
}

function firstTest(left: string, sort: Sort, scope: RowScope): TestName {
  return testsFor(left, sort, scope)[0]![1][0] ?? 'is';
}

/** The sample counts only where the types do not say. */
export function sortOfLeft(left: string, scope: RowScope, { sort: sampled }: Sampled): Sort {
  const sort = scope.sortOf(left);
  return sort === 'unknown' ? (sampled ?? sort) : sort;
}

/** The sort of the values that a box on the right holds. */
export function sortOfOperand(row: Row, index: number, scope: RowScope, sampled: Sampled): Sort {
  const left = asSubject(row.sides[0]!, scope);
  const operand = rowTests[row.test].takes[index]!;
  const sort = row.ignoresCase ? 'text' : sortOfLeft(left, scope, sampled);
  // Among the tests of texts, a day may also be held against a text that is none.
  if (operand === 'same' || operand === 'choices') return sort === 'day' ? 'unknown' : sort;
  if (operand !== 'item') return operand;
  if (sort === 'list') return sortOfLeft(firstItemOf(left), scope, { sort: sampled.itemSort });
  return sort === 'day' ? 'text' : sort;
}

/** The row after a change, with its expression written anew. No other row's is ever touched. */
export function editRow(
  before: Row,
  changes: Partial<Pick<Row, 'test' | 'sides' | 'ignoresCase'>>,
  scope: RowScope,
  sampled: Sampled = {},
): Row {
  const row = { ...before, ...changes };
  const left = asSubject(row.sides[0]!, scope);
  if (changes.test) Object.assign(row, { isTestChosen: true, spelling: undefined });
  else if (!row.isTestChosen && !row.sides[1])
    row.test = firstTest(left, sortOfLeft(left, scope, sampled), scope);
  const { takes, canIgnoreCase = false, spellings } = rowTests[row.test];
  row.ignoresCase &&= canIgnoreCase;
  const operands = takes.map((operand, index) => {
    const typed = row.sides[index + 1] ?? '';
    return (operand === 'choices' ? asList : asCode)(typed, sortOfOperand(row, index, scope, sampled), scope);
  });
  const taken = [left, ...operands];
  if (taken.every((_code, index) => !row.sides[index]?.trim())) return { ...row, taken, source: '' };
  const sides = row.ignoresCase
    ? taken.map((code, index) => lowered(code, takes[index - 1] === 'choices'))
    : taken;
  const { pattern } = row.spelling ?? spellingFor(row.test, sides, scope) ?? spellings[0]!;
  const [A = '', B = '', C = ''] = sides;
  let I = 'one';
  while (scope.variables.has(I)) I += '_';
  return { ...row, taken, source: fill(pattern, { A, B, C, I }) };
}

/** Whether to offer "Ignore capitals". */
export function comparesTexts(row: Row, sort: Sort): boolean {
  const { canIgnoreCase = false, takes } = rowTests[row.test];
  const written = [literalIn(row.taken?.[1] ?? row.sides[1] ?? '')].flat();
  const mayBeText = sort === 'unknown' && (takes[0] === 'text' || typeof written[0] === 'string');
  return canIgnoreCase && (row.ignoresCase || sort === 'text' || mayBeText);
}
