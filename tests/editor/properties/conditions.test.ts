import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { readCondition, writeCondition } from '../../../src/editor/properties/conditions/condition.ts';
import { blankRow, editRow, isGroup } from '../../../src/editor/properties/conditions/Row.ts';
import { rowTests, testsFor } from '../../../src/editor/properties/conditions/rowTests.ts';
import { check } from '../../../src/index.ts';
import { ask, assign, end, errorOf, resultOf, when } from '../../support/flows.ts';
import { Dice } from '../../support/fuzz/Dice.ts';
import { sampleInputs, scopeAfter, withInputs } from '../../support/rows.ts';

const scope = scopeAfter(when('', []));
const rowOf = (left, name, ...right) =>
  editRow(blankRow(scope), { test: name, sides: [left, ...right] }, scope);
const deciding = (condition) => withInputs(when(condition, [end('true')], [end('false')]));
const codesOf = (condition) => check(deciding(condition)).map(({ code }) => code);
const outline = (item) =>
  isGroup(item)
    ? { [item.join]: item.items.map(outline) }
    : [item.sides[0], item.test, ...item.sides.slice(1)].join(' ');

test.each([
  ['city', 'is', 'Ann', 'city === "Ann"'],
  ['city', 'is', 'New York', 'city === "New York"'],
  ['city', 'is', "O'Brien", `city === "O'Brien"`],
  ['city', 'is', '12345', 'city === "12345"'],
  ['city', 'is', 'true', 'city === "true"'],
  ['city', 'is', 'max', 'city === "max"'],
  ['city', 'is', 'home town', 'city === "home town"'],
  ['city', 'is', 'http://a.example', 'city === "http://a.example"'],
  ['city', 'is', 'home', 'city === home'],
  ['city', 'is', 'home.trim()', 'city === home.trim()'],
  ['city', 'ends', 'example.com', 'city.endsWith("example.com")'],
  ['city', 'oneOf', `O'Brien, "a, b", home,`, `["O'Brien", "a, b", home].includes(city)`],
  ['city', 'oneOf', 'tags', 'tags.includes(city)'],
  ['city', 'oneOf', 'tags, old', '[...tags, "old"].includes(city)'],
  ['city', 'before', 'today', 'daysBetween(today(), city) < 0'],
  ['age', 'atLeast', '1,5', 'age >= 1.5'],
  ['age', 'atLeast', '١٨', 'age >= 18'],
  ['age', 'atLeast', 'limit || 5', 'age >= (limit || 5)'],
  ['age + 1', 'multiple', '3', '(age + 1) % 3 === 0'],
  ['age', 'noneOf', '1,2,3', '![1, 2, 3].includes(age)'],
  ['due', 'before', 'today', 'due < today()'],
  ['due', 'onOrAfter', '31.01.2027', 'due >= "2027-01-31"'],
  ['new Date()', 'after', 'due', 'daysBetween(due, new Date()) > 0'],
  ['scores', 'contains', '5', 'scores.includes(5)'],
  ['tags', 'contains', '5', 'tags.includes("5")'],
  ['tags', 'is', 'a, b', 'isEqual(tags, ["a", "b"])'],
  ['lines', 'contains', 'order', 'lines.some(one => isEqual(one, order))'],
  ['thing', 'is', '5', 'thing === 5'],
  ['thing', 'is', '555-1234', 'thing === "555-1234"'],
  ['thing', 'is', 'other', 'isEqual(thing, other)'],
  ['thing', 'isTrue', '', 'thing === true'],
  ['age > 1', 'isFalse', '', '!(age > 1)'],
])('%s %s %s is written as %s, which draws no warning', (left, name, right, written) => {
  expect(rowOf(left, name, right).source).toBe(written);
  expect(codesOf(written)).toEqual([]);
});

test('a random number is drawn once for both ends of a range', () => {
  expect(rowOf('randomInt(1, 6)', 'between', '2', '3').source).toBe(
    '[randomInt(1, 6)].every(one => one >= 2 && one <= 3)',
  );
});

test('the sample says how the right is meant, where the types do not', () => {
  const row = rowOf('thing', 'is', '5');
  expect(editRow(row, {}, scope, { sort: 'text' }).source).toBe('thing === "5"');
  expect(editRow(rowOf('age', 'is', '5'), {}, scope, { sort: 'text' }).source).toBe('age === 5');
});

test.each([
  ['age', 'atLeast', ''],
  ['', 'is', '5'],
  ['city', 'contains', ''],
  ['city', 'noneOf', ' , '],
  ['age', 'between', '1'],
])('a half-filled row, %j %s %j, keeps the flow from running', (left, name, right) => {
  const { source } = rowOf(left, name, right);
  expect(check(deciding(`member && ${source}`))).toMatchObject([{ code: 'part-missing', severity: 'error' }]);
  expect(check(deciding(source))[0].fixes).toBeUndefined();
  expect(readCondition(source, scope).items).toMatchObject([{ source, sides: { 0: left } }]);
});

test.each([
  ['age', 'atLeast', '5 //'],
  ['age', 'atLeast', 'eighteen'],
  ['tags ?', 'count', '1'],
  ['city', 'is', '"Ann'],
  ['city', 'is', '“Ann”'],
  ['due', 'before', '1/2/2027'],
  ['due', 'before', 'soon'],
])('the slip in %s %s %s does not pass the checker', (left, name, right) => {
  expect(codesOf(`${rowOf(left, name, right).source} && member`)).not.toEqual([]);
});

test.each(['"soon"', '2027-02-30'])('a comparison with %s, which is no day, stops the run', async (right) => {
  const error = await errorOf(deciding(rowOf('due', 'before', right).source), { inputs: sampleInputs });
  expect(error.code).toMatch(/^everyday-/);
});

test.each([
  ['age>=18', 'age atLeast 18'],
  ['age >=', 'age atLeast '],
  ['city === "An', 'city is "An'],
  ['due < today()', 'due before today()'],
  ['age >= 1 && age <= 5', 'age between 1 5'],
  ['(age >= 1) && (age <= 5)', 'age between 1 5'],
  ['order.a?.b.includes("x")', 'order.a?.b contains "x"'],
  ['scores.some(one => one > 1)', 'scores.some(one => one > 1) isTrue'],
  ['!member', 'member isFalse'],
])('%s is one row', (source, row) => {
  expect(outline(readCondition(source, scope))).toEqual({ all: [row] });
});

test('half of && already begins the next row', () => {
  expect(outline(readCondition('age > 1 &', scope))).toEqual({ all: ['age greater 1', ' is'] });
});

test('brackets make a group', () => {
  expect(outline(readCondition('member && (age < 5 || age >= 60 && age <= 70) && ', scope))).toEqual({
    all: ['member isTrue', { any: ['age less 5', 'age between 60 70'] }, ' is'],
  });
});

test.each([
  'member ? 1 : 0',
  'age > 1 // old',
  'a && (b || (c && d))',
  'age = 5',
  'a, b',
  'a b',
  'a || '.repeat(40),
])('rows cannot show %s', (source) => {
  expect(readCondition(source, scope)).toBeUndefined();
});

test('editing a row keeps its way of comparing, and the other rows as they were written', () => {
  const group = readCondition("thing == 5 && city==='a'&&other", scope);
  const items = [
    editRow(group.items[0], { sides: ['thing', '6'] }, scope),
    group.items[1],
    editRow(group.items[2], { sides: ['other.x'] }, scope),
  ];
  expect(writeCondition({ ...group, items })).toBe("thing == 6 && city==='a' && other.x");
});

test('the test follows the left until it is chosen', () => {
  const typed = (row, left) => editRow(row, { sides: [left] }, scope);
  expect(['member', 'tags', 'due', 'age'].map((left) => typed(blankRow(scope), left).test)).toEqual([
    'isTrue',
    'contains',
    'on',
    'is',
  ]);
  expect(typed(rowOf('', 'atMost'), 'member').test).toBe('atMost');
});

test('no test is offered whose function a variable hides, nor one of numbers for a text answer', () => {
  const hiding = scopeAfter(assign('isEmpty', 'true'), ask('word', 'string'), when('', []));
  const offered = testsFor('word', hiding.sortOf('word'), hiding).flatMap(([, names]) => names);
  expect(offered).toContain('contains');
  expect(offered.filter((name) => ['empty', 'notEmpty', 'atLeast'].includes(name))).toEqual([]);
});

// What each test says in words, written without regard to how rows spell it.
const isBlank = (a) =>
  typeof a === 'string' ? a.trim() === '' : typeof a === 'object' && Object.keys(a).length === 0;
const dayOf = (text) => text.slice(0, 10);
const affirmed = {
  is: isDeepStrictEqual,
  less: (a, b) => a < b,
  greater: (a, b) => a > b,
  between: (a, b, c) => !(a < b || a > c),
  multiple: (a, b) => Number.isInteger(a / b),
  oneOf: (a, b) => b.some((one) => one === a),
  contains: (a, b) => a.indexOf(b) !== -1,
  starts: (a, b) => a.slice(0, b.length) === b,
  ends: (a, b) => b === '' || a.slice(-b.length) === b,
  on: (a, b) => dayOf(a) === dayOf(b),
  before: (a, b) => dayOf(a) < dayOf(b),
  after: (a, b) => dayOf(a) > dayOf(b),
  during: (a, b, c) => !(dayOf(a) < dayOf(b) || dayOf(a) > dayOf(c)),
  count: (a, b) => a.length === b,
  countAtLeast: (a, b) => a.length >= b,
  countAtMost: (a, b) => a.length <= b,
  hasKey: (a, b) => Object.keys(a).includes(b),
  empty: isBlank,
  isTrue: (a) => a,
};
const opposites = {
  isNot: 'is',
  atLeast: 'less',
  atMost: 'greater',
  notMultiple: 'multiple',
  noneOf: 'oneOf',
  notContains: 'contains',
  notStarts: 'starts',
  notEnds: 'ends',
  notOn: 'on',
  onOrAfter: 'before',
  onOrBefore: 'after',
  notEmpty: 'empty',
  isFalse: 'isTrue',
};
const says = (name, values) =>
  name in opposites ? !affirmed[opposites[name]](...values) : affirmed[name](...values);

const days = ['2027-01-31', '2027-02-01', '2028-01-01'];
const words = ['Oslo', 'oslo', 'New York', "O'Brien", '12', 'lo', 'a"b\\'];
const asTyped = (value) => [String(value), () => value];
const named = (name) => [name, (inputs) => inputs[name]];
/** For each sort, things to type with what they stand for. */
const lefts = {
  number: [
    named('age'),
    ['limit - 1', (i) => i.limit - 1],
    ['member ? age : 2', (i) => (i.member ? i.age : 2)],
  ],
  text: [named('city'), ['home || city', (i) => i.home || i.city]],
  day: [named('due'), named('thing')],
  boolean: [named('member'), named('other')],
  list: [named('tags')],
  object: [named('order')],
};
const rights = {
  number: [...[1, 2, 3, -2].map(asTyped), ['1,5', () => 1.5], ['limit + 9', (i) => i.limit + 9]],
  text: [...words.map(asTyped), named('home')],
  day: [...days.map(asTyped), named('sent'), ['31.01.2027', () => days[0]]],
  boolean: [named('member')],
  list: [['Oslo, lo', () => ['Oslo', 'lo']]],
  object: [['{ lo: 1 }', () => ({ lo: 1 })]],
};

function randomRow(dice) {
  const sort = dice.pick(['number', 'number', 'text', 'text', 'day', 'day', 'boolean', 'list', 'object']);
  const left = dice.pick(lefts[sort]);
  const name = dice.pick(testsFor(left[0], sort, scope)[0][1]);
  const operands = rowTests[name].takes.map((operand) => {
    if (operand !== 'choices') return dice.pick(rights[{ same: sort, item: 'text' }[operand] ?? operand]);
    const choices = dice.some(3, () => dice.pick(rights[sort].filter(([typed]) => typed !== '1,5')), 1);
    return [
      choices.map(([typed]) => typed).join(', '),
      (inputs) => choices.map(([, value]) => value(inputs)),
    ];
  });
  const sides = [left, ...operands];
  const row = editRow(
    blankRow(scope),
    { test: name, sides: sides.map(([typed]) => typed), ignoresCase: sort === 'text' && dice.oneIn(3) },
    scope,
  );
  const small = (value) => (Array.isArray(value) ? value.map(small) : value.toLowerCase());
  const holds = (inputs) =>
    says(
      name,
      sides.map(([, value]) => (row.ignoresCase ? small(value(inputs)) : value(inputs))),
    );
  return { ...row, holds };
}

function randomGroup(dice, isInner = false) {
  const join = dice.pick(['all', 'any']);
  const items = dice.some(
    3,
    () => (!isInner && dice.oneIn(4) ? randomGroup(dice, true) : randomRow(dice)),
    2,
  );
  return {
    join,
    items,
    holds: (inputs) => items[join === 'all' ? 'every' : 'some']((item) => item.holds(inputs)),
  };
}

const randomInputs = (dice) => ({
  ...sampleInputs,
  age: dice.below(5),
  limit: dice.below(5),
  city: dice.pick([...words, '', ' ']),
  home: dice.pick([...words, '']),
  due: dice.pick(days),
  sent: dice.pick(days),
  member: dice.oneIn(2),
  tags: dice.some(2, () => dice.pick(['Oslo', 'lo', '12'])),
  order: dice.pick([{}, { lo: 1 }, { Oslo: 2 }]),
  thing: dice.pick(days) + dice.pick(['', 'T12:00:00Z']),
  other: dice.oneIn(2),
});

test('random rows give what they say, draw no warning, and are read back as they were', async () => {
  const used = new Set();
  const shape = (item, isRead) =>
    isGroup(item)
      ? [item.join, item.items.map((one) => shape(one, isRead))]
      : [item.test, item.ignoresCase, (isRead ? editRow(item, {}, scope) : item).source];
  for (let seed = 1; seed <= 250; seed++) {
    const dice = new Dice(seed);
    const group = randomGroup(dice);
    const source = writeCondition(group);
    const rows = group.items.flatMap((item) => item.items ?? item);
    for (const row of rows) used.add(row.test);
    // Rows that contradict each other deserve their warning.
    expect(
      codesOf(source).filter((code) => !/^(always|never)-true$/.test(code)),
      source,
    ).toEqual([]);
    for (const inputs of [1, 2, 3].map(() => randomInputs(dice)))
      expect(await resultOf(deciding(source), { inputs }), `${source} for ${JSON.stringify(inputs)}`).toBe(
        group.holds(inputs),
      );
    const read = readCondition(source, scope);
    expect(writeCondition(read)).toBe(source);
    // "At least" and then "at most" of one value come back as "between".
    const mayMerge = rows.some(({ test: name }, at) =>
      /atLeast atMost|onOrAfter onOrBefore/.test(`${name} ${rows[at + 1]?.test}`),
    );
    if (mayMerge) continue;
    expect(shape(read, true), source).toEqual(shape(group, false));
  }
  expect(used).toEqual(new Set(Object.keys(rowTests)));
});
