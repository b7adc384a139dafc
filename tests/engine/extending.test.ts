import { expect, test } from 'vitest';
import { isEnabled } from '../../src/nodes/plans.ts';
import { check, defineNode, run, runTests } from '../../src/index.ts';
import { fileOf, stepline } from '../support/cli.ts';
import { count, end, flow, log, node, onError, wait } from '../support/flows.ts';

const parity = defineNode({
  type: 'parity',
  title: 'Parity',
  fields: { of: 'expression' },
  exits: ['even', 'odd'],
  execute({ of }) {
    if (typeof of !== 'number') throw new Error('Not a number.');
    return { exit: of % 2 ? 'odd' : 'even', value: of / 2 };
  },
});
const nodes = [parity];
const asking = (of) =>
  node('parity', { of, variable: 'half' }, { even: [log('even {{ half }}')], odd: [log('odd')] });

test.each([
  ['log', 'basic', true],
  ['start', { name: 'own', plans: { own: [] } }, true],
  ['while', 'basic', false],
  ['debugger', 'basic', false],
  ['debugger', 'standard', true],
  ['http', 'standard', false],
  ['http', undefined, true],
  ['http', { name: 'own', plans: { own: ['http'] } }, true],
  ['log', { name: 'own', plans: { own: ['http'] } }, false],
  ['http', { features: { http: false } }, false],
  ['http', { name: 'basic', features: { http: '2030-01-01' } }, true],
  ['http', { features: { http: '2030-01-03' } }, false],
])('%s in the plan %j is %s', (feature, plan, isOn) => {
  expect(isEnabled(feature, { plan }, Date.parse('2030-01-02'))).toBe(isOn);
});

test('a date that cannot be read is an error, and not a feature that stays off', () => {
  expect(() => isEnabled('http', { plan: { features: { http: 'soon' } } })).toThrow('"soon"');
});

test('a node outside the plan is an error for the checker, a run and the command line', async () => {
  const project = flow(count('i', '1', '2', [log('x')]), wait('0'));
  expect(check(project, { plan: 'standard' })).toMatchObject([{ code: 'type-locked', node: 'n3' }]);
  expect(await run(project, { plan: 'basic' })).toMatchObject({ logs: [], error: { code: 'type-locked' } });
  expect((await stepline(['run', fileOf(project), '--plan', 'basic'])).stderr).toContain(
    'not part of the current plan',
  );
  expect((await stepline(['run', fileOf(project), '--plan', 'gold'])).stderr).toContain(
    'no plan named "gold"',
  );
});

test("a host's node is checked, takes its exits, stores its value and can be caught", async () => {
  expect(check(flow(asking('nope')), { nodes })[0]).toMatchObject({ node: 'n1', field: 'of' });
  expect((await run(flow(asking('6')), { nodes })).logs).toEqual(['even 3']);
  expect((await run(flow(asking('7')), { nodes })).logs).toEqual(['odd']);
  const caught = await run(flow(onError(asking('"a"'), [log('{{ error.message }}')])), { nodes });
  expect(caught.logs.join()).toContain('Not a number.');
});

test("a flow test stands in for a host's node", async () => {
  const project = flow(asking('7'));
  const effects = [{ exit: 'even', value: 9 }];
  project.flows[0].tests = [
    { name: 'right', effects, expect: { logs: ['even 9'] } },
    { name: 'wrong', effects, expect: { logs: ['odd'] } },
  ];
  expect(await runTests(project, { nodes })).toMatchObject({ passed: 1, failed: 1 });
});

test.each([
  [{ type: 'log' }, 'built-in'],
  [{ exits: ['error'] }, 'exits'],
  [{ fields: { variable: 'text' } }, '"variable"'],
  [{ execute: undefined }, 'execute'],
])('defineNode refuses %j', (fault, words) => {
  expect(() => defineNode({ ...parity, ...fault })).toThrow(words);
});

test("the checker knows what a host's node stores, and a value that does not fit fails the node", async () => {
  const valueSchema = { type: 'object', properties: { cents: { type: 'integer' } }, required: ['cents'] };
  const pricing = (value) => ({
    nodes: [defineNode({ type: 'price', title: 'Price', valueSchema, execute: () => ({ value }) })],
  });
  const reading = (key) => flow(node('price', { variable: 'price' }), end(`price.${key}`));
  expect(check(reading('cnets'), pricing())).toMatchObject([
    { code: 'key-not-there', params: { suggestion: 'cents' } },
  ]);
  expect((await run(reading('cents'), pricing({ cents: 5 }))).result).toBe(5);
  expect((await run(reading('cents'), pricing({ cents: '5' }))).error).toMatchObject({
    code: 'node-value',
    params: { path: 'value.cents' },
  });
});
