import { expect, test } from 'vitest';
import { builtInTypes } from '../../src/nodes/types.ts';
import { renameFlow, renameVariable } from '../../src/project/rename.ts';
import { act, assign, call, flow, log, named, project, start } from '../support/flows.ts';

const renamed = (item, to = 'b') =>
  renameVariable(flow(assign('a', '1'), item), 'main', 'a', to, builtInTypes).flows[0].nodes[2].data;

test.each([
  ['a + x.a + "a"', 'b + x.a + "a"'],
  ['{ a, c: a }', '{ a: b, c: b }'],
  ['[a].map((a) => a)', '[b].map((a) => a)'],
  ['`a ${a}`', '`a ${b}`'],
])('%s becomes %s', (before, after) => {
  expect(renamed(act(before)).expression).toBe(after);
});

test('in a text only placeholders change, and in a pattern the key stays', () => {
  expect(renamed(log('a is {{ a }}')).message).toBe('a is {{ b }}');
  expect(renamed(assign('{ a }', 'x')).variable).toBe('{ a: b }');
});

test.each(['a + b', '[1].map((b) => a)'])(
  'a name that would change the meaning of %s is refused',
  (source) => {
    expect(() => renamed(act(source))).toThrow('"b" is already in use');
  },
);

test("an input's name changes in calls and tests", () => {
  const inner = {
    ...named('inner', start('a')),
    tests: [{ name: 't', inputs: { a: 1 }, expect: { logs: [] } }],
  };
  const { flows } = renameVariable(
    project(named('main', call('inner', { a: 'a' })), inner),
    'inner',
    'a',
    'b',
    builtInTypes,
  );
  expect(flows[0].nodes[1].data.args).toEqual({ b: 'a' });
  expect(flows[1].tests[0].inputs).toEqual({ b: 1 });
});

test('a variable that hides a flow keeps its name when the flow is renamed', () => {
  const { flows } = renameFlow(
    project(named('main', assign('f', '1'), act('f'), call('f')), named('f')),
    'f',
    'g',
    builtInTypes,
  );
  expect(flows[0].nodes.slice(2, 4).map(({ data }) => data)).toMatchObject([
    { expression: 'f' },
    { flow: 'g' },
  ]);
});
