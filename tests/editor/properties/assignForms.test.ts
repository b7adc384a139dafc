import { expect, test } from 'vitest';
import { forms, itemNameFor, startEntries } from '../../../src/editor/properties/assignForms/forms.ts';
import { blankRow, editRow } from '../../../src/editor/properties/conditions/Row.ts';
import { withItem } from '../../../src/editor/properties/conditions/RowScope.ts';
import { check } from '../../../src/index.ts';
import { assign, end, resultOf } from '../../support/flows.ts';
import { Dice } from '../../support/fuzz/Dice.ts';
import { sampleInputs, scopeAfter, withInputs } from '../../support/rows.ts';

const scope = scopeAfter(assign('', ''));
const storing = (variable, value) => withInputs(assign(variable, value), end(variable));
const stored = (variable, value) => resultOf(storing(variable, value), { inputs: sampleInputs });

test.each([
  ['number', 'x', { first: '1,5' }, '1.5', 1.5],
  ['number', 'x', { first: '-007' }, '-7', -7],
  ['text', 'x', { first: 'Say "hi"' }, '"Say \\"hi\\""', 'Say "hi"'],
  ['text', 'x', { first: '`${{ age }}` in {{ city }}' }, '`\\`$${age}\\` in ${city}`', '`$20` in Oslo'],
  ['list', 'x', { first: '' }, '[]', []],
  ['list', 'x', { first: 'red, 2, city, 007' }, '["red", 2, city, "007"]', ['red', 2, 'Oslo', '007']],
  ['add', 'age', { first: 'limit - 1' }, 'age + (limit - 1)', 22],
  ['add', 'city', { first: 'fjord' }, 'city + "fjord"', 'Oslofjord'],
  ['add', 'due', { first: '1' }, 'addDays(due, 1)', '2027-02-01'],
  ['append', 'tags', { first: '5' }, '[...tags, "5"]', ['new', '5']],
  ['append', 'scores', { first: '5' }, '[...scores, 5]', [1, 2, 5]],
  ['total', 'x', { first: 'scores' }, 'sum(scores)', 3],
  ['total', 'x', { first: 'lines', key: 'price' }, 'sum(lines, "price")', 0.3],
  [
    'total',
    'x',
    { first: 'lines', key: 'price', times: 'unit count' },
    'sum(lines, line => line.price * line["unit count"])',
    1.2,
  ],
  ['total', 'sum', { first: 'scores' }, 'scores.reduce((total, score) => total + score, 0)', 3],
  ['where', 'x', { first: 'scores', condition: 'score > 1' }, 'scores.filter(score => score > 1)', [2]],
])(
  'the form %s for %s with %j writes %s, and reads it back',
  async (name, variable, entries, value, result) => {
    const target = { variable, scope };
    expect(forms[name].write(entries, target)).toBe(value);
    expect(check(storing(variable, value))).toEqual([]);
    expect(await stored(variable, value)).toEqual(result);
    expect(forms[name].write(forms[name].read(value, variable), target)).toBe(value);
  },
);

test.each([
  ['number', '1,000'],
  ['number', 'ten'],
  ['text', 'Hi {{ city'],
  ['add', ''],
  ['append', ''],
  ['total', ''],
  ['where', 'scores'],
])('the form %s with only %j keeps the flow from running', (name, first) => {
  const value = forms[name].write({ first }, { variable: 'age', scope });
  expect(check(storing('age', value))).toMatchObject([{ code: 'part-missing', severity: 'error' }]);
});

test.each([
  ['add', 'limit + 1'],
  ['append', '[...tags, 1]'],
  ['text', '"{{ age }}"'],
  ['total', 'sum(lines, line => line.price * 2)'],
  ['total', 'sum(lines, city)'],
  ['where', 'lines.filter(({ price }) => price > 1)'],
  ['where', 'lines.filter(line => line.price > 1 /* cheap */)'],
])('the form %s does not show %s', (name, value) => {
  expect(forms[name].read(value, 'age')).toBeUndefined();
});

test('any text comes back from its form, and is what the flow stores', async () => {
  const pieces = ['a', ' ', '"', "'", '`', '\\', '$', '${x}', '\n', '//', '…', 'é', '{{ age }}'];
  for (let seed = 1; seed <= 100; seed++) {
    const dice = new Dice(seed);
    const first = dice.some(6, () => dice.pick(pieces)).join('');
    const value = forms.text.write({ first });
    expect(forms.text.read(value)).toEqual({ first });
    expect(await stored('x', value)).toBe(first.replaceAll('{{ age }}', '20'));
  }
});

test('an item is named after its list, and takes no name that is in use', () => {
  const names = ['order.lines', 'categories', 'boxes', 'status', 'ages', 'cases', 'data'];
  expect(names.map((list) => itemNameFor(list, { variable: 'x', scope }))).toEqual([
    'line',
    'category',
    'box',
    'item',
    'item',
    'item',
    'item',
  ]);
  expect(itemNameFor('items', { variable: 'item', scope })).toBe('item2');
});

test("rows about an item know its keys, and each key's type", () => {
  const inside = withItem(scope, { name: 'line', list: 'lines', keys: scope.keysOf('lines[0]') });
  expect(editRow(blankRow(inside), { sides: ['name', '12'] }, inside).source).toBe('line.name === "12"');
  expect(editRow(blankRow(inside), { sides: ['price', '12'] }, inside).source).toBe('line.price === 12');
  expect(blankRow(withItem(scope, { name: 'score', list: 'scores', keys: [] })).sides).toEqual(['score']);
});

test('a form takes over a Value that fits its first box', () => {
  const firstOf = (name, value) => startEntries(name, value, { variable: 'age', scope }).first;
  expect([
    firstOf('total', 'lines'),
    firstOf('add', 'limit'),
    firstOf('add', 'lines'),
    firstOf('append', 'age + 1'),
  ]).toEqual(['lines', 'limit', '', '']);
});
