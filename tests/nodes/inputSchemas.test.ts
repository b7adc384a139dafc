import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { blankInputs, readStoredInput } from '../../src/nodes/inputs.ts';
import { readInput } from '../../src/project/readInput.ts';
import { check, run, runTests } from '../../src/index.ts';
import {
  answering,
  ask,
  call,
  end,
  errorOf,
  flow,
  named,
  project,
  resultOf,
  start,
} from '../support/flows.ts';

const taking = (schema, more = {}) => flow(start({ name: 'x', schema, ...more }), end('x'));
const lines = {
  type: 'array',
  items: { type: 'object', required: ['cents'], properties: { cents: { type: 'integer' } } },
};
const day = { type: 'string', format: 'date' };

test.each([
  [lines, [{ cents: 1 }, { cents: 2 }, { cents: 2.5 }], '"x[2].cents" must be a whole number, but is 2.5.'],
  [lines, [{ cent: 1 }], '"x[0].cents" must be given, but is missing from { cent: 1 }.'],
  [lines, [{ cents: undefined }], '"x[0].cents" must be given, but is missing from { cents: undefined }.'],
  [lines, [new Date(0)], '"x[0]" must be an object, but is 1970-01-01T00:00:00.000Z.'],
  [lines, 'none', '"x" must be a list, but is "none".'],
  [{ required: ['toString'] }, {}, '"x.toString" must be given, but is missing from {}.'],
  [{ properties: { 'a b': { type: 'string' } } }, { 'a b': 1 }, '"x["a b"]" must be a text, but is 1.'],
  [{ type: 'number' }, NaN, '"x" must be a number, but is NaN.'],
  [{ type: ['boolean', 'null'] }, 'no', '"x" must be true or false, but is "no".'],
  [{ type: ['string', 'number'] }, true, '"x" must have one of the types string, number, but is true.'],
  [{ enum: ['gold', 1] }, 'Gold', '"x" must be one of "gold", 1, but is "Gold". Did you mean "gold"?'],
  [day, '2027-02-29', '"x" must be a day that exists, written like 2027-01-31, but is "2027-02-29".'],
  [day, '2027-13-01', '"x" must be a day that exists, written like 2027-01-31, but is "2027-13-01".'],
])('a value that does not fit stops the run with its path (%#)', async (schema, x, message) => {
  expect(await errorOf(taking(schema), { inputs: { x } })).toMatchObject({
    message: `The input ${message}`,
    field: 'inputs.0.name',
  });
});

const schemas = [
  ...['string', 'number', 'integer', 'boolean', 'array', 'object', 'null'].map((type) => ({ type })),
  { type: ['integer', 'string'] },
  { type: 'string', nullable: true },
  { enum: [1, 'a', null, [1], { a: 1 }] },
  { type: 'string', enum: [1, 'a'] },
  { type: 'object', required: ['a'] },
  {},
].flatMap((one) => [one, { items: one }, { type: 'object', properties: { a: one }, required: ['a'] }]);

test('a run accepts exactly the values that a JSON Schema validator does', async () => {
  const values = [1, 1.5, 'a', '1', true, null, [], {}].flatMap((one) => [
    one,
    [one],
    { a: one },
    { b: one },
  ]);
  const ajv = new Ajv({ strict: false });
  for (const schema of schemas) {
    const fits = ajv.compile(schema);
    for (const x of values) {
      const { status } = await run(taking(schema), { inputs: { x } });
      expect([schema, x, status === 'ok']).toEqual([schema, x, fits(x)]);
    }
  }
});

test('the sample inputs of a new test or a schedule fit', async () => {
  for (const schema of [...schemas, lines, day]) {
    const inputs = blankInputs([readStoredInput({ name: 'x', type: 'any', default: '', schema })]);
    expect(await errorOf(taking(schema), { inputs })).toBeUndefined();
  }
});

test.each([
  ['a Call', call('half', { n: '1 + 0.5' })],
  ['an expression', end('half(1 + 0.5)')],
  ['a callback', end('[2, 1.5].map(half)')],
])('a flow checks what %s gives it', async (_name, caller) => {
  const half = named('half', start({ name: 'n', schema: { type: 'integer' } }), end('n / 2'));
  expect(await errorOf(project(named('main', caller), half))).toMatchObject({
    code: 'input-not-integer',
    flow: 'half',
  });
});

test('a default must fit too, and the checker sees a value that is written out', async () => {
  const whole = { type: 'integer' };
  const wrong = taking(whole, { default: '1.5' });
  const misfit = { code: 'input-not-integer', field: 'inputs.0.default' };
  expect(await errorOf(wrong)).toMatchObject(misfit);
  expect(check(wrong)).toMatchObject([{ ...misfit, severity: 'warning' }]);
  expect(await resultOf(taking({ type: ['integer', 'null'] }, { type: 'number', default: 'null' }))).toBe(
    null,
  );
  const callee = named('other', start({ name: 'n', schema: whole }), end());
  expect(check(project(named('main', call('other', { n: '"2"' }), end()), callee))).toMatchObject([
    { code: 'input-not-integer', field: 'args.n', severity: 'warning' },
  ]);
});

test('a flow test fails on inputs that do not fit', async () => {
  const tested = taking({ type: 'integer' });
  tested.flows[0].tests = [1, 1.5].map((x) => ({ name: `${x}`, inputs: { x }, expect: { logs: [] } }));
  expect((await runTests(tested)).tests.map(({ status }) => status)).toEqual(['passed', 'failed']);
});

const nested = (depth) => (depth === 0 ? { type: 'number' } : { items: nested(depth - 1) });

test.each([
  ['orders-v2', 'schema-malformed', 'because schema is not valid'],
  [{ type: 'table' }, 'schema-malformed', 'schema.type is'],
  [
    { type: 'number', properties: { a: { required: true } } },
    'schema-malformed',
    'schema.properties.a.required',
  ],
  [{ type: 'object' }, 'schema-impossible', 'no value of its type could fit'],
  [{ table: 'orders', format: 'email' }, 'schema-unsupported', 'schema.table, schema.format.'],
  [nested(100), 'schema-unsupported', 'schema.items.items'],
])('a flow with some other value as a schema runs, with a warning (%#)', async (schema, code, words) => {
  const flows = taking(schema, { type: 'string' });
  expect(check(flows)).toMatchObject([
    { severity: 'warning', code, message: expect.stringContaining(words) },
  ]);
  expect(await resultOf(flows, { inputs: { x: 'a' } })).toBe('a');
});

test('the rest of a schema is checked beside a keyword that is not, and a description draws no warning', async () => {
  const flows = taking({ type: 'integer', minimum: 1, description: 'Seats' });
  expect(check(flows)).toMatchObject([{ params: { places: 'schema.minimum' } }]);
  expect(await resultOf(flows, { inputs: { x: 0 } })).toBe(0);
  expect(await errorOf(flows, { inputs: { x: 0.5 } })).toMatchObject({ code: 'input-not-integer' });
});

test.each([
  [{ type: 'integer' }, '007', 7],
  [{ type: 'number' }, '1,5', 1.5],
  [{ type: 'string' }, '5', '5'],
  [{ type: 'boolean' }, 'no', false],
  [{ enum: ['1', '2'] }, '1', '1'],
  [{ type: ['string', 'null'] }, '5', '5'],
  [{ type: ['number', 'null'] }, 'null', null],
  [{ type: ['number', 'null'] }, '1,5', 1.5],
  [lines, '[{"cents":1}]', [{ cents: 1 }]],
])('for the schema %j, the text %s is read as %j', (schema, text, value) => {
  expect(readInput(text, readStoredInput({ name: 'x', type: 'any', default: '', schema }))).toEqual(value);
});

test.each([
  [' -12 ', -12],
  ['٤٢', 42],
  ['3.0', 3],
  ...['2.5', '1.000', '1,000', '', 'two'].map((answer) => [answer, 'answer-not-integer']),
  ['12345678901234567891', 'answer-too-long'],
])('an Ask for an integer reads "%s" as %s', async (answer, expected) => {
  const { result, error } = await run(flow(ask('n', 'integer'), end('n')), answering(answer));
  expect(error?.code ?? result).toBe(expected);
});
