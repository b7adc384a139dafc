import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defaultSource } from '../../../src/editor/properties/inputs/defaultSource.ts';
import { inputWithKind, kindOfInput, withSchema } from '../../../src/editor/properties/inputs/schemaKinds.ts';
import { schemaOfExample } from '../../../src/editor/properties/inputs/schemaOfExample.ts';
import { literalIn } from '../../../src/expression/literalIn.ts';
import { misfitOf, readStoredInput } from '../../../src/nodes/inputs.ts';
import { readSchema } from '../../../src/nodes/readSchema.ts';
import { jsonValues } from '../../support/jsonValues.ts';

const input = (more = {}) => ({ name: 'a', type: 'any', default: '', ...more });

test.each([
  [10, { type: 'number' }],
  ['2027-01-31', { type: 'string', format: 'date' }],
  ['2027-02-30', { type: 'string' }],
  [null, {}],
  [[], { type: 'array' }],
  [['2027-01-31', 'soon'], { type: 'array', items: { type: 'string' } }],
  [[1, null], { type: 'array', items: { type: ['number', 'null'] } }],
  [
    [{ cents: 1, note: 'x' }, { cents: 2 }],
    {
      type: 'array',
      items: {
        type: 'object',
        properties: { cents: { type: 'number' }, note: { type: 'string' } },
        required: ['cents'],
      },
    },
  ],
])('the schema of %j', (example, schema) => {
  expect(schemaOfExample(example)).toEqual(schema);
});

function expectToFit(example) {
  const stored = withSchema(input(), schemaOfExample(example));
  expect(readSchema(stored.schema)).toMatchObject({ malformed: undefined, unsupported: [] });
  expect(readStoredInput(stored).schema).toEqual(stored.schema);
  expect(misfitOf(readStoredInput(stored), example)).toBeUndefined();
}

test('an example fits its schema, all of which is checked', () => {
  fc.assert(fc.property(jsonValues, expectToFit), { seed: 15, numRuns: 500 });
  expectToFit(JSON.parse(`${'[{"a":'.repeat(40)}1${'}]'.repeat(40)}`));
});

test('an example that is made the default gives itself', () => {
  fc.assert(
    fc.property(jsonValues, (example) => {
      expect(JSON.stringify(literalIn(defaultSource(example, String)))).toBe(JSON.stringify(example));
    }),
    { seed: 15, numRuns: 300 },
  );
  expect(() => defaultSource(Array(50_000).fill(1), String)).toThrow('schema.tooLong');
});

test.each([
  [{}, 'number', { type: 'number' }],
  [{}, 'day', { type: 'string', schema: { type: 'string', format: 'date' } }],
  [{ type: 'number', schema: { type: 'integer' } }, 'number', { type: 'number' }],
  [{ type: 'list', schema: { type: 'array', items: {} } }, 'any', {}],
  [{ schema: { title: 'Age' } }, 'integer', { type: 'number', schema: { title: 'Age', type: 'integer' } }],
  [{ schema: 'billing' }, 'list', { type: 'list', schema: 'billing' }],
  [
    { schema: { items: { type: 'number' } } },
    'list',
    { type: 'list', schema: { items: { type: 'number' } } },
  ],
])('an input with %j is given the type %s', (before, kind, after) => {
  const changed = inputWithKind(input(before), kind);
  expect(changed).toEqual(input(after));
  expect(kindOfInput(changed)).toBe(kind);
});
