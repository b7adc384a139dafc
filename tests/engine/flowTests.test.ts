import { expect, test } from 'vitest';
import { runTests } from '../../src/index.ts';
import {
  ask,
  assign,
  end,
  fail,
  http,
  log,
  named,
  onError,
  project,
  start,
  wait,
  when,
} from '../support/flows.ts';

const tested = (items, ...tests) => project({ ...named('main', ...items), tests });
const failuresOf = async (items, one) => (await runTests(tested(items, one))).tests[0].failures;
const codesOf = async (items, one) => (await failuresOf(items, one)).map(({ code }) => code);
// Never contacted: a test's requests are answered from its own list.
const request = http('http://127.0.0.1:1/{{ secrets.KEY }}', { retries: 3 });

test.each([
  [
    'inputs and a result, whatever the order of its keys',
    [start('n'), end('{ a: n, b: NaN }')],
    { inputs: { n: 1 }, expect: { result: { b: 'NaN', a: 1 } } },
  ],
  ['a result of null', [end('null')], { expect: { result: null } }],
  ['answers', [ask('a', 'number'), log('{{ a + 1 }}')], { answers: ['1,5'], expect: { logs: ['2.5'] } }],
  [
    'one response for a request and its retries',
    [onError(request, [request]), end('[error.status, reply.headers.etag, reply.body]')],
    {
      responses: [{ status: 503 }, { status: 200, headers: { ETag: 'x' } }],
      expect: { result: [503, 'x', null] },
    },
  ],
  ['a request that fails', [request], { responses: [{ error: 'no route' }], expect: { error: 'no route' } }],
  ['seed 1 by default', [end('Math.ceil(Math.random() * 100)')], { expect: { result: 63 } }],
  [
    'a clock that only Wait moves',
    [wait('86400'), end('new Date().toISOString()')],
    { now: '2030-01-31T09:00:00', expect: { result: '2030-02-01T09:00:00.000Z' } },
  ],
  [
    'part of an error, and the logs before it',
    [log('a'), fail('too many cooks')],
    { expect: { error: 'many', logs: ['a'] } },
  ],
])('a test passes with %s', async (_name, items, one) => {
  expect(await failuresOf(items, one)).toEqual([]);
});

test.each([
  ['another type of result', [end('"1"')], { expect: { result: 1 } }, 'expected-result'],
  ['no result', [], { expect: { result: null } }, 'expected-result'],
  ['a line too many', [log('')], { expect: { logs: [] } }, 'expected-logs'],
  ['no error', [], { expect: { error: '' } }, 'expected-error'],
  ['another error', [fail('a')], { expect: { error: 'zzz' } }, 'expected-other-error'],
  ['an error that it does not expect', [log('a'), fail('a')], { expect: { logs: ['a'] } }, 'fail'],
  ['a flow that cannot start', [assign('a', '')], { expect: { error: 'empty' } }, 'expression-missing'],
  [
    'too few answers, even when errors are caught',
    [onError(ask('a'), [])],
    { expect: { logs: [] } },
    'test-answers',
  ],
  [
    'too few responses, even when an error is expected',
    [request],
    { expect: { error: 'e' } },
    'test-responses',
  ],
  ['nothing to expect', [], { expect: {} }, 'test-expects-nothing'],
  ['no expect at all', [], {}, 'test-expects-nothing'],
  ['a misspelt expectation', [], { expect: { logs: [], reslt: 1 } }, 'key-unknown'],
  ['a time that is none', [], { now: 'noon', expect: { logs: [] } }, 'test-now'],
])('a test fails with %s', async (_name, items, one, code) => {
  expect(await codesOf(items, one)).toEqual([code]);
});

test('a diff shows the lines that differ, with a little of what is round them', async () => {
  const [{ diff }] = await failuresOf([log('1\n2\n3\n4\nfive\n6')], {
    expect: { logs: ['1', '2', '3', '4', '5', '6'] },
  });
  expect(diff).toEqual(['  …', '  3', '  4', '- 5', '+ five', '  6']);
});

test('a run changes neither the inputs nor the responses of its test', async () => {
  const one = { inputs: { list: [1] }, responses: [{ status: 200, body: [2] }], expect: { result: 3 } };
  expect(
    await runTests(tested([start('list'), request, end('list.pop() + reply.body.pop()')], one, one)),
  ).toMatchObject({ status: 'ok', passed: 2 });
});

test('coverage adds up over tests, down to the exits never taken', async () => {
  const items = [start('n'), when('n > 0', [onError(log('up'), [])], [when('n < 0', [log('down')])])];
  const { coverage } = await runTests(
    tested(items, { inputs: { n: 1 }, expect: { logs: ['up'] } }, { inputs: { n: 0 }, expect: { logs: [] } }),
  );
  expect(coverage).toEqual([
    {
      flow: 'main',
      nodes: { covered: 5, total: 6 },
      exits: { covered: 5, total: 8 },
      missed: [{ node: 'n2', exit: 'error' }, { node: 'n3', exit: 'true' }, { node: 'n4' }],
    },
  ]);
});
