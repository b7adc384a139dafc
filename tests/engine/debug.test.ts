import { expect, test } from 'vitest';
import {
  act,
  assign,
  call,
  count,
  end,
  flow,
  log,
  named,
  onError,
  project,
  start,
  when,
} from '../support/flows.ts';
import { sendQuery, look, record } from '../support/replay.ts';

const shown = (rows) =>
  rows.map(({ label, preview, isChanged }) => `${isChanged ? '*' : ''}${label}=${preview}`).join(' ');
const places = ({ stack }) => stack.map(({ flow: name, node }) => `${name}.${node}`).join(' ');
const double = named('double', start('n'), log('doubling {{ n }}'), end('n * 2'));

test('lists and objects are shown as they were then, with what the last step changed', async () => {
  const recording = await record(
    flow(assign('a', '{ list: [1], k: 0 }'), assign('b', '1'), act('a.list.push(2)'), act('a.list.pop()')),
  );
  expect(shown((await look(recording, 2)).variables)).toBe('*a={ list: [1], k: 0 }');
  expect(shown((await look(recording, 3)).variables)).toBe('a={ list: [1], k: 0 } *b=1');
  const { variables, cameBy } = await look(recording, 4, { expanded: { '["a"]': 9, '["a","list"]': 9 } });
  expect([variables, variables[0].children, variables[0].children[0].children].map(shown)).toEqual([
    '*a={ list: [1, 2], k: 0 } b=1',
    '*list=[1, 2] k=0',
    '0=1 *1=2',
  ]);
  expect(cameBy).toEqual({ node: 'n3', exit: 'next' });
});

test('any kind of value has a short preview, even a huge or a cyclic one', async () => {
  const kinds = '[new Map([[1, new Set([2n])]]), new Date(0), /a/g, x => x, -0]';
  const recording = await record(
    flow(assign('a', kinds), assign('big', 'Array(1e6).fill(0)'), assign('big[0]', 'big')),
  );
  const [a, big] = (await look(recording, 4, { expanded: { '["big"]': 3 } })).variables;
  expect(a.preview).toBe('[Map { 1 → Set { 2n } }, 1970-01-01T00:00:00.000Z, /a/g, (…) => …, -0]');
  expect([big.size, big.children.length, big.preview.length < 200]).toEqual([1e6, 3, true]);
});

test('a moment inside a flow that an expression calls has its stack, and each call its variables', async () => {
  const recording = await record(
    project(named('main', assign('a', '1'), assign('b', 'double(a) + [5].map(double)[0]')), double),
  );
  const second = await look(recording, 8);
  expect([places(second), shown(second.variables), second.lineCount]).toEqual([
    'double.n2 main.n2',
    'n=5',
    2,
  ]);
  expect(shown((await look(recording, 8, { level: 1 })).variables)).toBe('a=1');
  expect(shown((await look(recording, 9)).variables)).toBe('a=1 *b=12');
});

test('the last moment of a failed run is where it failed, and a caught failure leaves no call behind', async () => {
  const broken = named('broken', start('n'), end('n.a.b'));
  const recording = await record(
    project(named('main', onError(act('broken(1)'), [call('broken', { n: '2' })])), broken),
  );
  expect(places(await look(recording, 4))).toBe('main.n2');
  const last = await look(recording, recording.ending.steps);
  expect([places(last), shown(last.variables)]).toEqual(['broken.n1 main.n2', 'n=2']);
});

test('watches may call flows and change things, and the run is none the wiser', async () => {
  const recording = await record(
    project(
      named('main', assign('list', '[1, 2]'), count('i', '1', '3', [log('{{ Math.random() }} {{ list }}')])),
      double,
    ),
  );
  const { watches, variables, lineCount } = await look(recording, 2, {
    watches: ['list.pop()', 'list.map(double)', 'i', 'list +', 'delete list[0]', 'list'],
  });
  expect(watches.map(({ preview, error }) => error?.code ?? preview)).toEqual([
    '2',
    '[2, 4]',
    'variable-unset',
    'expression-unfinished',
    'true',
    '[1, 2]',
  ]);
  expect([shown(variables), lineCount]).toEqual(['*list=[1, 2]', 0]);
  const breakpoints = [{ flow: 'main', node: 'n3', condition: 'list.push(Math.random()) === 3 && i === 3' }];
  expect(await sendQuery(recording, { kind: 'forward', after: 0, depth: 0, breakpoints })).toEqual({
    step: 7,
  });
});

test('searches find breakpoints in both directions, and the way over and out of a call', async () => {
  const recording = await record(project(named('main', count('i', '1', '3', [act('double(i)')])), double));
  const at = (condition) => [{ flow: 'double', node: 'n2', condition }];
  const forward = async (after, depth, breakpoints = []) =>
    sendQuery(recording, { kind: 'forward', after, depth, breakpoints });
  expect(await forward(0, 0, at(''))).toEqual({ step: 5 });
  expect(await forward(5, 0, at('n === 3'))).toEqual({ step: 15 });
  expect(await forward(15, 0, at(''))).toEqual({});
  expect(await forward(0, 0, at('m'))).toMatchObject({ step: 5, fault: { code: 'variable-unset' } });
  expect(await sendQuery(recording, { kind: 'backward', before: 15, breakpoints: at('') })).toEqual({
    step: 10,
  });
  expect([await forward(2, 1), await forward(3, 2), await forward(3, 1)]).toEqual([
    { step: 6 },
    { step: 4 },
    { step: 6 },
  ]);
});

test('a line leads to the step that wrote it, even when that step called a flow first', async () => {
  const recording = await record(
    project(named('main', log('a', { newline: false }), log('b\nc'), log('{{ double(1) }}')), double),
  );
  const steps = await Promise.all(
    [0, 1, 2, 3].map(async (line) => (await sendQuery(recording, { kind: 'writer', line })).step),
  );
  expect(steps).toEqual([1, 2, 5, 3]);
});

test('a variable leads to the step that last assigned it in its own call', async () => {
  const items = [
    assign('n', 'double(1)'),
    assign('list', '[]'),
    count('i', '1', '2', [when('i === 1', [assign('list[0]', 'i')])]),
    onError(assign('n', 'n.a.b'), []),
  ];
  const recording = await record(project(named('main', ...items), double));
  const nodeThatAssigned = async (name, step = recording.ending.steps) => {
    const found = await sendQuery(recording, { kind: 'assigner', step, level: 0, name });
    return `${found.step} ${places(await look(recording, found.step))}`;
  };
  expect(await Promise.all(['n', 'list', 'i', 'error'].map((name) => nodeThatAssigned(name)))).toEqual([
    '1 main.n1',
    '8 main.n5',
    '9 main.n3',
    '12 main.n6',
  ]);
  expect(await nodeThatAssigned('n', 4)).toBe('2 double.start main.n1');
});

test('a text in a trace is quoted only where it would look like another value', async () => {
  const recording = await record(flow(assign('[a, b, c, d]', '[8, "8", "eight", ""]')));
  const { trace } = await sendQuery(recording, { kind: 'trace', from: 1, to: 2 });
  expect([...trace[0].values.values()]).toEqual(['8', '"8"', 'eight', '""']);
});

test("a trace has a row for each step, with its call's variables once it was over", async () => {
  const recording = await record(project(named('main', assign('a', 'double(2)'), log('{{ a }}')), double));
  const { trace } = await sendQuery(recording, { kind: 'trace', from: 1, to: 6 });
  expect(
    trace.map(({ step, flow: name, values, output }) => [step, name, Object.fromEntries(values), output]),
  ).toEqual([
    [2, 'main', { a: '4' }, ''],
    [3, 'double', { n: '2' }, ''],
    [4, 'double', { n: '2' }, 'doubling 2'],
    [5, 'double', { n: '2' }, ''],
    [6, 'main', { a: '4' }, '4'],
  ]);
});
