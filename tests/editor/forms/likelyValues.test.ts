import { expect, test } from 'vitest';
import { likelyValues } from '../../../src/editor/forms/likelyValues.ts';

const day = { schema: { type: 'string', format: 'date' } };

test.each([
  ['no', [false]],
  ['FALSE', [false]],
  ['Oui', [true]],
  ['None', [null]],
  ['1,5', [1.5]],
  ['007', [7]],
  ['.5', [0.5]],
  ['1,000', [1000, 1]],
  ['1.234,50 €', [1234.5]],
  ['$1,234.50', [1234.5]],
  ['7%', [0.07]],
  ['1, 2, 3', [[1, 2, 3]]],
  ["['a', 'b']", [['a', 'b']]],
  ['[Ann, Bob]', [['Ann', 'Bob']]],
  ['{ qty: 2 }', [{ qty: 2 }]],
  ['Ann', []],
  ['Hello, world', []],
  ['31.1.2027', []],
  ['no', [], { type: 'string' }],
  ['007', [], { type: 'string' }],
  ['1,000', [1000, 1], { type: 'number' }],
  ['Ann, Bob', [['Ann', 'Bob']], { type: 'list' }],
  ['1, 2', [['1', '2']], { schema: { type: 'array', items: { type: 'string' } } }],
  ['Gold', ['gold'], { schema: { enum: ['gold', 'silver'] } }],
  ['gold', [], { schema: { enum: ['gold', 'bold'] } }],
  ['31.1.2027', ['2027-01-31'], day],
  ['1/31/2027', ['2027-01-31'], day],
  ['3/4/2027', ['2027-04-03', '2027-03-04'], day],
  ['2027-01-31', [], day],
])('%s may mean %j (%#)', (typed, values, input = {}) => {
  expect(likelyValues(typed, { name: 'a', type: 'any', default: '', ...input })).toEqual(values);
});
