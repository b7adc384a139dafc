import { literalIn } from '../../../expression/literalIn.ts';
import { isDay } from '../../../nodes/findMisfit.ts';
import { isUsable } from './patterns.ts';
import { canCall, firstItemOf, type RowScope, type Sort } from './RowScope.ts';

/** One way to write a test. `A` is what the row asks about, `B` and `C` are what it is held against, and `I` is a free name. */
export interface Spelling {
  pattern: string;
  when?: (sides: string[], scope: RowScope) => boolean;
}

/** What a box on the right holds: a sort, the sort of the left, one of the left's items, or several like the left. */
export type Operand = Sort | 'same' | 'item' | 'choices';

export interface RowTest {
  takes: Operand[];
  /** The first that applies is written. Those after it are only read, and kept in a row that has them. */
  spellings: Spelling[];
  canIgnoreCase?: boolean;
}

type Guard = NonNullable<Spelling['when']>;

const isContainer = (sort: Sort): boolean => sort === 'list' || sort === 'object' || sort === 'date';

const leftIs =
  (sort: Sort): Guard =>
  ([left], scope) =>
    scope.sortOf(left!) === sort;

/** `===` does not look into lists and objects. */
const mayBeContainers: Guard = (sides, scope) => {
  const sorts = sides.map((side) => (side === '' || side === 'null' ? 'text' : scope.sortOf(side)));
  return sorts.every((sort) => sort === 'unknown' || isContainer(sort));
};

const holdsContainers: Guard = ([list], scope) => isContainer(scope.sortOf(firstItemOf(list!)));

function holdsDay(side: string, scope: RowScope): boolean {
  const written = literalIn(side);
  const exists = typeof written !== 'string' || isDay(written);
  return scope.sortOf(side) === 'day' && exists;
}

const areDays: Guard = (sides, scope) =>
  holdsDay(sides[0]!, scope) && sides.every((side) => side === '' || holdsDay(side, scope));

const hasDay: Guard = (sides, scope) => sides.some((side) => holdsDay(side, scope));

/** Whether reading it twice may give two values, or do something twice. */
const mayChange: Guard = ([left], { flows }) =>
  (left!.match(/[\p{ID_Continue}$]+(?=\()/gu) ?? []).some(
    (name) => flows.has(name) || /^(random|randomInt|now|pop|shift|splice)$/.test(name),
  );

const test = (takes: Operand[], ...spellings: (Spelling | string)[]): RowTest => ({
  takes,
  spellings: spellings.map((one) => (typeof one === 'string' ? { pattern: one } : one)),
});

const ofTexts = (one: RowTest): RowTest => ({ ...one, canIgnoreCase: true });

/** Two days compare as texts. Anything else goes through `daysBetween`, which reads a time, and refuses what is no day. */
const ofDays = (asTexts: string, counted: string, takes: Operand[] = ['day']): RowTest =>
  test(takes, { pattern: asTexts, when: areDays }, counted, { pattern: asTexts, when: hasDay });

const contains = (not: string): RowTest =>
  ofTexts(
    test(
      ['item'],
      { pattern: `${not}A.some(I => isEqual(I, B))`, when: holdsContainers },
      `${not}A.includes(B)`,
    ),
  );

/** Where two tests have the same pattern, an expression is read as the earlier one. */
export const rowTests = {
  on: ofDays('A === B', 'daysBetween(B, A) === 0'),
  notOn: ofDays('A !== B', 'daysBetween(B, A) !== 0'),
  before: ofDays('A < B', 'daysBetween(B, A) < 0'),
  after: ofDays('A > B', 'daysBetween(B, A) > 0'),
  onOrBefore: ofDays('A <= B', 'daysBetween(B, A) <= 0'),
  onOrAfter: ofDays('A >= B', 'daysBetween(B, A) >= 0'),
  during: ofDays('A >= B && A <= C', 'daysBetween(B, A) >= 0 && daysBetween(C, A) <= 0', ['day', 'day']),
  is: ofTexts(test(['same'], { pattern: 'isEqual(A, B)', when: mayBeContainers }, 'A === B', 'A == B')),
  isNot: ofTexts(test(['same'], { pattern: '!isEqual(A, B)', when: mayBeContainers }, 'A !== B', 'A != B')),
  less: test(['number'], 'A < B'),
  atMost: test(['number'], 'A <= B'),
  greater: test(['number'], 'A > B'),
  atLeast: test(['number'], 'A >= B'),
  between: test(
    ['number', 'number'],
    { pattern: '[A].every(I => I >= B && I <= C)', when: mayChange },
    'A >= B && A <= C',
  ),
  multiple: test(['number'], 'A % B === 0', 'A % B == 0'),
  notMultiple: test(['number'], 'A % B !== 0', 'A % B != 0'),
  oneOf: ofTexts(test(['choices'], 'B.includes(A)')),
  noneOf: ofTexts(test(['choices'], '!B.includes(A)')),
  contains: contains(''),
  notContains: contains('!'),
  starts: ofTexts(test(['text'], 'A.startsWith(B)')),
  notStarts: ofTexts(test(['text'], '!A.startsWith(B)')),
  ends: ofTexts(test(['text'], 'A.endsWith(B)')),
  notEnds: ofTexts(test(['text'], '!A.endsWith(B)')),
  count: test(['number'], 'A.length === B'),
  countAtLeast: test(['number'], 'A.length >= B'),
  countAtMost: test(['number'], 'A.length <= B'),
  hasKey: test(['text'], 'Object.hasOwn(A, B)'),
  empty: test([], 'isEmpty(A)'),
  notEmpty: test([], '!isEmpty(A)'),
  // To JavaScript the text "no" counts as true, so a value that may be anything is compared.
  isTrue: test([], { pattern: 'A', when: leftIs('boolean') }, 'A === true', 'A'),
  isFalse: test([], { pattern: '!A', when: leftIs('boolean') }, 'A === false', '!A'),
} satisfies Record<string, RowTest>;

export type TestName = keyof typeof rowTests;

const emptiness: TestName[] = ['empty', 'notEmpty'];
const lengths: TestName[] = ['count', 'countAtLeast', 'countAtMost'];
const ofDay: TestName[] = [
  'on',
  'notOn',
  'before',
  'after',
  'onOrBefore',
  'onOrAfter',
  'during',
  ...emptiness,
];

/** The tests that fit each sort. A row starts with the first. */
const testsBySort: Record<Sort, TestName[]> = {
  unknown: ['is', 'isNot', 'oneOf', 'noneOf', ...emptiness],
  number: [
    'is',
    'isNot',
    'less',
    'atMost',
    'greater',
    'atLeast',
    'between',
    'oneOf',
    'noneOf',
    'multiple',
    'notMultiple',
    ...emptiness,
  ],
  text: [
    'is',
    'isNot',
    'oneOf',
    'noneOf',
    'contains',
    'notContains',
    'starts',
    'notStarts',
    'ends',
    'notEnds',
    ...emptiness,
    ...lengths,
  ],
  day: ofDay,
  date: ofDay,
  boolean: ['isTrue', 'isFalse', 'is', 'isNot'],
  list: ['contains', 'notContains', ...emptiness, ...lengths, 'is', 'isNot'],
  object: ['hasKey', ...emptiness, 'is', 'isNot'],
};

/** A text may hold a day, and a day is a text. */
const alsoOffered: Partial<Record<Sort, Sort[]>> = {
  unknown: ['number', 'text', 'day', 'boolean', 'list', 'object'],
  text: ['day'],
  day: ['text'],
};

export function spellingFor(name: TestName, sides: string[], scope: RowScope): Spelling | undefined {
  return rowTests[name].spellings.find(
    ({ pattern, when }) => isUsable(pattern, (one) => canCall(scope, one)) && (when?.(sides, scope) ?? true),
  );
}

/** The tests to offer for a value, under the sort that each is for. */
export function testsFor(left: string, sort: Sort, scope: RowScope): [Sort, TestName[]][] {
  const offered = new Set<TestName>();
  const isNew = (name: TestName): boolean => !offered.has(name) && Boolean(offered.add(name));
  return [sort, ...(alsoOffered[sort] ?? [])].map((one) => [
    one,
    testsBySort[one].filter((name) => isNew(name) && spellingFor(name, [left, ''], scope)),
  ]);
}
