import { expect, test } from 'vitest';
import { placeholderOf, typedAs } from '../../../src/editor/forms/inputTexts.ts';
import { readInput } from '../../../src/project/readInput.ts';

test.each([
  ['string', '"silver"', 'silver'],
  ['any', "'silver'", 'silver'],
  ['any', '"12"', '"12"'],
  ['list', '[{ cents: -5, tags: [] }]', '[{"cents":-5,"tags":[]}]'],
  ['list', '[limit, 2]', '= [limit, 2]'],
  ['object', '{ ...other }', '= { ...other }'],
  ['number', '', ''],
])('the default of a %s input, %s, is shown as %s', (type, source, shown) => {
  expect(placeholderOf({ name: 'a', type, default: source })).toBe(shown);
});

test('a value is spelled so that it reads back the same', () => {
  const input = { name: 'a', type: 'any', default: '' };
  for (const value of [
    '',
    'text',
    'true',
    '"quoted"',
    '12345678901234567890',
    1.5,
    null,
    [1, 'a'],
    { a: {} },
  ])
    expect(readInput(typedAs(value, input), input)).toEqual(value);
});
