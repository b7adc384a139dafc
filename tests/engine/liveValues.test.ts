import fc from 'fast-check';
import { expect, test } from 'vitest';
import { liveBudget } from '../../src/engine/debug/LiveQuery.ts';
import { requestDigest } from '../../src/engine/journal/JournalledPort.ts';
import { run } from '../../src/index.ts';
import {
  act,
  ask,
  assign,
  call,
  count,
  end,
  flow,
  forEach,
  goTo,
  http,
  log,
  loopWhile,
  named,
  node,
  onError,
  project,
  start,
  wait,
  when,
  withId,
} from '../support/flows.ts';
import { randomItems } from '../support/randomFlows.ts';
import { perform, setupOf } from '../support/replay.ts';

/** The port that `perform` gives throws if it is touched, so each of these also shows that there was no effect. */
async function evaluate(flows, { inputs = {}, ...query } = {}) {
  const { queryResult } = await perform({
    ...setupOf(flows, { inputs, maxSteps: liveBudget.steps }),
    query: { kind: 'live', flow: 'main', watches: [], given: [], now: Date.UTC(2027, 0, 31), ...query },
  });
  const { live } = queryResult;
  const series = (id, field) => live.nodes.get(id)?.fields.get(field);
  return { ...live, series, shown: (id, field) => series(id, field)?.shown.map(({ text }) => text) };
}

const answers = (id, ...values) => ({
  flow: 'main',
  node: id,
  values: values.map((value) => ({ kind: 'ask', value })),
});

test.each([
  ['70 / 1.75 ** 2', { text: '≈ 22.86', exact: '22.857142857142858' }],
  ['42.5 * 0.19', { text: '8.075' }],
  ['0.1 + 0.2', { text: '≈ 0.3', exact: '0.30000000000000004' }],
  ['1 / 3000', { text: '≈ 0.0003333', exact: '0.0003333333333333333' }],
  ['"5"', { text: '"5"' }],
  ['[1, { a: "b" }]', { text: '[1, { a: "b" }]' }],
  ['today()', { text: '"2027-01-31"' }],
  ['0 / 0', { text: 'NaN', isOdd: true }],
  ['[1][5]', { text: 'undefined', isOdd: true }],
  ['"Dear " + {}', { text: '"Dear [object Object]"', isOdd: true }],
])('%s is shown as %o', async (source, shown) => {
  expect((await evaluate(flow(assign('a', source)))).series('n1', 'value').shown).toEqual([shown]);
});

test('a text is shown without quotes, and is odd only by words that were not typed', async () => {
  const live = await evaluate(flow(log('NaN is {{ 1 + 1 }}'), log('It is {{ 0 / 0 }}')));
  expect(live.series('n1', 'message').shown).toEqual([{ text: 'NaN is 2' }]);
  expect(live.series('n2', 'message').shown).toEqual([{ text: 'It is NaN', isOdd: true }]);
});

test('a number that goes into a text with all its decimals is pointed out', async () => {
  const live = await evaluate(flow(log('{{ 0.1 + 0.2 }} euros')));
  expect(live.series('n1', 'message').shown[0].isUnrounded).toBe(true);
});

test('a list is shown as it was then, not as it is at the end', async () => {
  const live = await evaluate(
    flow(assign('list', '[]'), count('i', '1', '6', [act('list.push(i)'), assign('b', 'list')])),
  );
  expect(live.shown('n4', 'value')).toEqual(['[1]', '[1, 2]', '[1, 2, 3]', '[1, 2, 3, 4, 5, 6]']);
  expect(live.shown('n1', 'value')).toEqual(['[]']);
});

const loops = flow(
  count('i', '1', '10', [when('i % 2 === 0', [forEach('j', '[1, 2]', [assign('a', 'i * j')])])]),
  log('{{ a }}'),
);

test('a loop gives its first rounds and its last, and an If how often it goes each way', async () => {
  const live = await evaluate(loops, { node: 'n2', watches: ['i > 7'] });
  expect(live.shown('n1', 'variable')).toEqual(['1', '2', '3', '10']);
  expect(live.nodes.get('n2').exits).toEqual(
    new Map([
      ['false', 5],
      ['true', 5],
    ]),
  );
  expect(live.selected.rounds).toEqual({ node: 'n1', count: 10, areCalls: false });
  expect(live.selected.watches.get('i > 7')).toMatchObject({ count: 10, truthy: 3 });
});

test('a picked round holds for the whole body, and not for what follows the loop', async () => {
  const fourth = await evaluate(loops, { node: 'n4', round: { node: 'n1', number: 4 } });
  expect([
    fourth.shown('n1', 'variable'),
    fourth.shown('n4', 'value'),
    fourth.shown('n5', 'message'),
  ]).toEqual([['4'], ['4', '8'], ['20']]);
  expect(fourth.selected.variables).toMatchObject([
    { key: 'i', preview: '4' },
    { key: 'j', preview: '1' },
    { key: 'a', preview: '4' },
  ]);
  expect((await evaluate(loops, { round: { node: 'n1', number: 3 } })).skipped).toEqual(
    new Set(['n3', 'n4']),
  );
});

test("an inner loop's rounds are counted on through the outer loop's", async () => {
  const live = await evaluate(loops, { round: { node: 'n3', number: 3 } });
  expect([live.shown('n3', 'variable'), live.shown('n4', 'value')]).toEqual([['1'], ['4']]);
});

test('a round that is no longer reached shows all', async () => {
  expect((await evaluate(loops, { round: { node: 'n1', number: 11 } })).series('n2', 'condition').count).toBe(
    10,
  );
});

test('an edge that leads back makes rounds too', async () => {
  const again = flow(assign('n', '0'), withId('up', assign('n', 'n + 1')), when('n < 3', [goTo('up')]));
  const live = await evaluate(again, { node: 'up', round: { node: 'up', number: 2 } });
  expect([live.selected.rounds.count, live.shown('up', 'value')]).toEqual([3, ['2']]);
});

test('a called flow takes its values from the calls, of which one can be picked', async () => {
  const flows = project(
    named('main', call('double', { n: '2' }, 'a'), log('{{ double(a) }}')),
    named('double', start('n'), end('n * 2')),
  );
  const all = await evaluate(flows, { flow: 'double', node: 'n1' });
  expect([all.shown('n1', 'value'), all.selected.rounds]).toEqual([
    ['4', '8'],
    { node: 'start', count: 2, areCalls: true },
  ]);
  expect(
    (await evaluate(flows, { flow: 'double', round: { node: 'start', number: 2 } })).shown('n1', 'value'),
  ).toEqual(['8']);
});

test.each([
  ['an empty field', assign('', '')],
  ['a half-typed one', assign('b', 'a +')],
  ['an unknown name', when('prise > 1', [])],
  ['an unknown type of node', node('teleport')],
  ['an unknown flow', call('nowhere')],
  ['an error with its exit wired', onError(assign('b', 'a +'), [log('caught')])],
])('a flow is evaluated up to %s', async (_what, faulty) => {
  const live = await evaluate(flow(assign('a', '1 + 1'), faulty, log('after')));
  expect(live.shown('n1', 'value')).toEqual(['2']);
  expect(live.stop).toMatchObject({ reason: 'problem', node: 'n2' });
  expect([...live.nodes.keys()]).toEqual(['start', 'n1', 'n2']);
});

test('a faulty node off the way stops nothing, and the sound fields of one on the way have values', async () => {
  const live = await evaluate(flow(when('1 > 2', [assign('', '(')]), assign('', '6 * 7')));
  expect([live.shown('n3', 'value'), live.stop.node]).toEqual([['42'], 'n3']);
});

test('an error stands with its field, after the values of the rounds before it', async () => {
  const live = await evaluate(flow(forEach('one', '[{ a: { b: 1 } }, {}]', [assign('c', 'one.a.b')])));
  expect(live.series('n2', 'value')).toMatchObject({ count: 1, error: { code: 'member-of-nothing' } });
  expect(live.stop).toMatchObject({ reason: 'error', node: 'n2', error: { field: 'value' } });
});

test('what the sample lacks is named', async () => {
  expect((await evaluate(flow(start('n')))).stop.reason).toBe('input');
  expect((await evaluate(flow(http('https://example.com')))).stop).toMatchObject({
    reason: 'reply',
    node: 'n1',
  });
  const asking = await evaluate(flow(count('i', '1', '3', [ask('n', 'number', 'How many?')])), {
    given: [answers('n2', '4', '5')],
  });
  expect(asking.stop).toMatchObject({ reason: 'answer', node: 'n2' });
  expect(asking.questions).toMatchObject([{ question: { prompt: 'How many?' }, answers: ['4', '5'] }]);
});

test('an answer stays with its Ask when another is put before it', async () => {
  const live = await evaluate(flow(ask('a'), ask('b')), {
    given: [answers('n2', 'old'), answers('n1', 'new')],
  });
  expect([live.shown('n1', 'variable'), live.shown('n2', 'variable')]).toEqual([['"new"'], ['"old"']]);
});

test('a test gives its answers, replies and clock, and a Wait only moves that clock', async () => {
  const flows = flow(
    ask('n', 'number'),
    http('https://example.com'),
    wait('86400'),
    end('[n, reply.body, today()]'),
  );
  const stored = { answers: [3], responses: [{ status: 200, body: 'hi' }], now: '2030-05-01' };
  expect((await evaluate(flows, { test: stored })).shown('n4', 'value')).toEqual(['[3, "hi", "2030-05-02"]']);
});

test('a reply is used again while its request is the same, and is old once it is not', async () => {
  const asking = (id) => flow(assign('id', id), http('https://example.com/{{ id }}'), end('reply.body'));
  const { effect } = (await evaluate(asking('1'), { node: 'n2' })).selected.exchange;
  const reply = {
    kind: 'http',
    request: requestDigest(effect),
    value: { status: 200, headers: {}, body: 7 },
  };
  const given = [{ flow: 'main', node: 'n2', values: [reply] }];
  const ages = async (id) => {
    const live = await evaluate(asking(id), { given });
    return [live.nodes.get('n1').isOld, live.nodes.get('n3').isOld, ...live.shown('n3', 'value')];
  };
  expect([await ages('2 - 1'), await ages('2')]).toEqual([
    [false, false, '7'],
    [false, true, '7'],
  ]);
});

test('a request whose reply is not stored needs none', async () => {
  expect(
    (await evaluate(flow(http('https://example.com', { variable: '' }), end('1 + 1')))).shown('n2', 'value'),
  ).toEqual(['2']);
});

test.each([
  ['an endless loop', loopWhile('true', [assign('a', '1')])],
  ['a list that doubles', loopWhile('true', [assign('list', '[...list, ...list]')])],
  ['a text that doubles', loopWhile('true', [assign('list', '[`${list}${list}`.trim()]')])],
  ['one long step', assign('a', 'range(1, 1e5).map(() => range(1, 1e5))')],
])('%s ends at the budget', async (_what, costly) => {
  const live = await evaluate(flow(assign('list', '[1]'), costly));
  expect([live.stop.reason, live.shown('n1', 'value')]).toEqual(['budget', ['[1]']]);
});

test('a watch changes nothing, and one that draws a random number claims nothing', async () => {
  const live = await evaluate(flow(assign('list', '[1]'), end('list')), {
    node: 'n2',
    watches: ['list.pop()', 'randomInt(1, 6) > 3'],
  });
  expect(live.shown('n2', 'value')).toEqual(['[1]']);
  expect([...live.selected.watches.values()].map((series) => series.count)).toEqual([1, 0]);
});

test("for random flows, the live values of the Logs are a run's lines", async () => {
  let lines = 0;
  await fc.assert(
    fc.asyncProperty(randomItems(), async (items) => {
      const main = named('main', ...items);
      const marked = main.nodes.map((one) =>
        one.type === 'log' ? { ...one, data: { message: `${one.id}: ${one.data.message}` } } : one,
      );
      const changed = project({ ...main, nodes: marked });
      const [live, { logs }] = [await evaluate(changed), await run(changed, { seed: 7 })];
      for (const { id } of marked.filter(({ type }) => type === 'log')) {
        const own = logs.filter((line) => line.startsWith(`${id}: `));
        lines += own.length;
        expect(live.series(id, 'message')?.count ?? 0).toBe(own.length);
        expect(live.shown(id, 'message')?.at(-1)?.slice(0, 200)).toBe(own.at(-1)?.slice(0, 200));
      }
    }),
    { seed: 3, numRuns: 200 },
  );
  expect(lines).toBeGreaterThan(30);
});
