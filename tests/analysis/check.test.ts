import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { Dominators, Links } from '../../src/project/Dominators.ts';
import {
  act,
  ask,
  assign,
  call,
  choose,
  count,
  end,
  errorOf,
  flow,
  goTo,
  http,
  log,
  loopWhile,
  named,
  node,
  onError,
  project,
  start,
  when,
  withId,
} from '../support/flows.ts';

const found = (flows) =>
  check(flows).map(({ severity, code, node: id }) => `${severity} ${code}${id ? ` ${id}` : ''}`);
const firstMessage = (...items) => check(flow(...items))[0].message;

test.each([
  [assign('a', 'Hello'), 'put it between quotes: "Hello"'],
  [assign('a', 'hello world'), 'Put it between quotes: "hello world"'],
  [assign('a', '“Hello”'), 'curly quote at position 1'],
  [assign('a', '{{ b }}'), 'needs no braces. Write: b'],
  [assign('a', 'Math.flor(1)'), 'Did you mean "floor"?'],
  [assign('a', 'True'), 'Did you mean "true"?'],
  [assign('a', '(1 + '), 'ends too early'],
  [assign('a', '1 2 +'), 'Unexpected "2" at position 3'],
  [assign('a', ''), 'is empty'],
  [assign('a', '9007199254740993'), 'will be rounded'],
  [assign('class', '1'), 'reserved word'],
  [assign('2nd', '1'), 'Start with a letter'],
  [assign('a b', '1'), 'cannot be a name'],
  [assign('Math', '1'), 'name of a built-in'],
  [when('a = 1', []), 'write === instead'],
  [when('1 < 2 and 2 < 3', []), 'Write && instead of "and"'],
  [act('a++'), 'Use an Assign node'],
  [log('a {{ 1 + 1'), 'The {{ at position 3 is never closed'],
  [log('{{ 1 } {{ 2 }}'), 'The {{ at position 1 is never closed'],
  [log('{{ secrets.KEY }}'), 'only in the URL, headers, form fields or Basic auth'],
  [http('{{ secrets.KEY.length }}'), 'written exactly as {{ secrets.NAME }}'],
  [http('{{ "" }}', { body: '1' }), 'GET request cannot have a body'],
  [node('log', { message: { text: 'a' } }), 'does not fit this field'],
  [node('teleport'), '"teleport" is not known here'],
])('%j: %s', (item, advice) => {
  expect(firstMessage(item)).toContain(advice);
});

test('a problem gives its flow, node, field and the part of the text', () => {
  expect(check(flow(assign('price', '1'), log('It is {{ prise }}')))).toMatchObject([
    {
      severity: 'error',
      code: 'name-unknown',
      flow: 'main',
      node: 'n2',
      field: 'message',
      span: { start: 9, end: 14 },
      params: { suggestion: 'price' },
    },
  ]);
});

test('an error keeps a run from starting', async () => {
  expect(await errorOf(flow(log('never'), node('teleport')))).toMatchObject({
    code: 'type-unknown',
    node: 'n2',
  });
});

test('what may work is at most a warning', () => {
  expect(found(flow(act('true || missing')))).toEqual(['warning name-unknown n1']);
  expect(found(flow(onError(act('missing.a'), [])))).toEqual(['warning name-unknown n1']);
  expect(found(flow(end(), assign('a', '(')))).toEqual(
    expect.arrayContaining(['warning expression-unfinished n2', 'warning unreachable n2']),
  );
});

test('a variable may have no value yet when some path does not assign it', () => {
  const read = withId('read', log('{{ a }}'));
  const unset = ['warning variable-may-be-unset read'];
  expect(found(flow(when('1', [assign('a', 1)]), read))).toEqual(unset);
  expect(found(flow(when('1', [assign('a', 1)], [assign('a', 2)]), read))).toEqual([]);
  expect(found(flow(when('1', [assign('a', 1)], [end()]), read))).toEqual([]);
  expect(found(flow(loopWhile('1', [read, assign('a', 1)])))).toEqual(unset);
  expect(found(flow(onError(assign('a', 1), []), read))).toEqual(unset);
  expect(found(flow(count('a', 1, 2, [read])))).toEqual([]);
  expect(found(flow(assign('f', '() => a'), assign('a', 1)))).toEqual([]);
});

test('a text answer that is compared with a number is pointed out, unless it may have been converted', () => {
  const game = (type, ...more) =>
    found(
      flow(
        assign('secret', 'Math.floor(Math.random() * 9) + 1'),
        assign('guess', 0),
        loopWhile('secret !== guess', [ask('guess', type), ...more]),
      ),
    );
  expect(game('string')).toEqual(['warning answer-is-text n3']);
  expect(game('number')).toEqual([]);
  expect(game('string', assign('guess', 'Number(guess)'))).toEqual([]);
  expect(found(flow(ask('a'), act('a === "1" || a == 1 || a.length === 1')))).toEqual([]);
  expect(found(flow(ask('a'), assign('b', '('), end('a === b')))).toEqual(['error expression-unfinished n2']);
});

test.each([
  ['random', 'Math.random'],
  ['randint(1, 10)', 'Math.random'],
  ['Sqrt(4)', 'Math.sqrt'],
  ['ROUND(4)', 'round'],
  ['pow(1, 2)', 'Math.pow'],
  ['floor + 1', undefined],
])('for %s the checker suggests %s', (source, suggestion) => {
  expect(check(flow(act(source)))[0].params.suggestion).toBe(suggestion);
});

test('calls are checked against the inputs', () => {
  const add = named('add', start('first', { name: 'second', default: '1' }));
  const calling = (item) =>
    found(project(named('main', item), add, named('slow', call('asks')), named('asks', ask('a'))));
  expect(calling(call('add', { first: '1' }))).toEqual([]);
  expect(calling(call('add', { frist: '1' }))).toEqual([
    'error input-unknown n1',
    'error argument-missing n1',
  ]);
  expect(calling(call('ad'))).toEqual(['error flow-unknown n1']);
  expect(calling(act('add()'))).toEqual(['error argument-missing n1']);
  expect(calling(act('add(1, 2, 3)'))).toEqual(['warning arguments-extra n1']);
  expect(calling(act('add(...[1])'))).toEqual([]);
  expect(calling(act('[1].map(slow)'))).toEqual(['error flow-waits n1']);
});

test('wiring: loose exits, crowded exits and a missing Start', () => {
  const flows = flow(when('1', [log('a')]));
  const { edges, nodes } = flows.flows[0];
  edges.splice(
    edges.findIndex((edge) => edge.sourceHandle === 'false'),
    1,
  );
  edges.push({ source: 'start', target: 'end' }, { source: 'n1', sourceHandle: 'maybe', target: 'end' });
  expect(found(flows)).toEqual([
    'error exit-crowded start',
    'warning exit-unknown n1',
    'warning exit-unconnected n1',
  ]);
  expect(found(project({ name: 'main', nodes: nodes.slice(0, 0), edges: [] }))).toEqual([
    'error start-missing',
  ]);
  expect(
    found(
      flow(
        choose('1', [
          ['1', []],
          ['1', []],
        ]),
      ),
    ),
  ).toEqual(['warning case-repeated n1']);
});

test('loops: a body that never returns, and a jump into a round', () => {
  expect(found(flow(loopWhile('1', [end()])))).toEqual(['warning loop-never-returns n1']);
  expect(
    found(flow(when('1', [goTo('inside')]), loopWhile('1', [log('a'), withId('inside', log('b'))]))),
  ).toEqual(['warning loop-jumped-into n1']);
  const breaking = loopWhile('1', [loopWhile('1', [when('1', [goTo('after')])]), withId('after', log('a'))]);
  expect(found(flow(breaking))).toEqual([]);
});

test('dominators agree with their definition on random graphs', () => {
  const graphs = fc
    .integer({ min: 1, max: 12 })
    .chain((size) =>
      fc.array(fc.array(fc.nat(size - 1), { maxLength: 3 }), { minLength: size, maxLength: size }),
    );
  fc.assert(
    fc.property(graphs, (successors) => {
      const vertices = [...successors.keys()];
      const reachedWithout = (removed) => {
        const reached = new Set(removed === 0 ? [] : [0]);
        for (const vertex of reached)
          for (const next of successors[vertex]) if (next !== removed) reached.add(next);
        return reached;
      };
      const dominators = new Dominators(Links.of(successors), 0);
      for (const above of vertices) {
        const expected = vertices.filter(
          (below) => reachedWithout(-1).has(below) && !reachedWithout(above).has(below),
        );
        expect(vertices.filter((below) => dominators.dominates(above, below))).toEqual(expected);
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});
