// A small flow for each built-in node type, and how it ends.
import {
  act,
  ask,
  assign,
  call,
  choose,
  count,
  end,
  fail,
  forEach,
  http,
  log,
  loopWhile,
  named,
  node,
  project,
  start,
  wait,
  when,
  withId,
} from './flows.ts';
import { json, mockServer } from './mockServer.ts';

/** What the HTTP sample calls. A file that uses the samples closes it. */
export const echo = await mockServer((response, { url, headers, body }) =>
  json(response, [url, headers.key, body]),
);

/**
 * `item` uses the variable `v` in every field that can hold one. It runs with that variable at 2, in a
 * flow that then returns it. `shows` is its text in a picture, and the rest is how the run ends.
 */
export const samples = {
  assign: { item: (v) => assign(v, `${v} + 1`), shows: 'Assign n = n + 1', result: 3 },
  do: { item: (v) => act(`half(${v})`), shows: 'Do half(n)', logs: ['halving 2'], result: 2 },
  log: { item: (v) => log(`n is {{ ${v} }}`), shows: 'Log n is {{ n }}', logs: ['n is 2'], result: 2 },
  ask: {
    item: (v) => ask(v, 'number', `{{ ${v} }}?`),
    shows: 'Ask n: number ← {{ n }}?',
    card: 'Ask {{ n }}? → n, a number',
    result: 7,
  },
  if: {
    item: (v) => when(`${v} > 1`, [log('yes')], [log('no')]),
    shows: 'If n > 1',
    logs: ['yes'],
    result: 2,
  },
  switch: {
    item: (v) =>
      choose(
        v,
        [
          [`${v} - 1`, [log('less')]],
          [v, [log('same')]],
        ],
        [log('other')],
      ),
    shows: 'Switch n',
    logs: ['same'],
    result: 2,
  },
  while: { item: (v) => loopWhile(`${v} < 5`, [assign(v, `${v} * 2`)]), shows: 'While n < 5', result: 8 },
  count: {
    item: (v) => count(v, v, `${v} * 2`, [log(`{{ ${v} }}`)], v),
    shows: 'Count n = n … n * 2 (n)',
    card: 'Count for n from n to n * 2 in steps of n',
    logs: ['2', '4'],
    result: 4,
  },
  forEach: {
    item: (v) => forEach(v, `[${v}, 5]`, [log(`{{ i }} {{ ${v} }}`)], 'i'),
    shows: 'For each n, i of [n, 5]',
    card: 'For each n, i in [n, 5]',
    logs: ['0 2', '1 5'],
    result: 5,
  },
  call: { item: (v) => call('half', { n: v }, v), shows: 'Call n = half(n)', logs: ['halving 2'], result: 1 },
  http: {
    item: (v) =>
      http(`${echo.url}/{{ ${v} }}`, {
        method: 'PUT',
        headers: { Key: `{{ ${v} }}` },
        body: `[${v}]`,
        variable: `{ body: ${v} }`,
      }),
    shows: `HTTP { body: n } = PUT ${echo.url}/{{ n }}`,
    result: ['/2', '2', '[2]'],
  },
  wait: { item: (v) => wait(`${v} / 1000`), shows: 'Wait n / 1000 s', result: 2 },
  start: {
    item: (v) => start({ name: v, default: '2' }, { name: 'more', default: `half(${v})` }),
    shows: 'Start n, more',
    logs: ['halving 2'],
    result: 2,
  },
  end: { item: (v) => end(`{ n: ${v} * 2 }`), shows: 'End { n: n * 2 }', result: { n: 4 } },
  fail: { item: (v) => fail(`not {{ ${v} }}`, 'Mine'), shows: 'Fail Mine: not {{ n }}', error: 'not 2' },
  note: { item: () => node('note', { text: 'n stays' }), shows: 'Note n stays', result: 2 },
};

export const half = named('half', start('n'), log('halving {{ n }}'), end('n / 2'));
export const outside = { ask: () => '7' };

/** The sample is the node `it`. */
export function projectWith(type, v = 'n') {
  const before = type === 'start' ? [] : [start({ name: v, default: '2' })];
  const after = ['end', 'fail'].includes(type) ? [] : [end(v)];
  return project(named('main', ...before, withId('it', samples[type].item(v)), ...after), half);
}

export const endingOf = ({ logs, result, error }) => ({ logs, result, error: error?.message });
