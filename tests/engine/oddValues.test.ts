import { expect, test } from 'vitest';
import { oddValuesQuery } from '../../src/engine/debug/oddValues/oddValuesQuery.ts';
import { Output } from '../../src/engine/interpreter/Output.ts';
import { replayJob, verifyReplay } from '../../src/engine/replay.ts';
import { inEnglish, sentencesOf } from '../../src/errors/catalogue.ts';
import { builtInTypes } from '../../src/nodes/types.ts';
import {
  act,
  answering,
  ask,
  assign,
  call,
  count,
  end,
  flow,
  forEach,
  log,
  named,
  onError,
  project,
  start,
  when,
} from '../support/flows.ts';
import { perform, record, sendQuery } from '../support/replay.ts';

async function queryFor(recording) {
  const output = new Output();
  const ending = await perform(replayJob(recording), { write: (text) => output.write(text) });
  return oddValuesQuery(recording, ending, output, builtInTypes);
}

/** As the editor finds them: what showed and where, and then each remark with its node. */
async function oddValuesOf(flows, options?) {
  const recording = await record(flows, options);
  const query = await queryFor(recording);
  const { oddValues } = query ? await sendQuery(recording, query) : { oddValues: [] };
  return oddValues.flatMap(({ word, lines, isInResult, remarks }) => [
    `${word} in ${[...lines.map((line) => line + 1), ...(isInResult ? ['result'] : [])].join(', ')}`,
    ...remarks.map(
      (remark) =>
        `${remark.flow}.${remark.node}: ${sentencesOf({ ...remark, params: {} }, inEnglish, () => '')}`,
    ),
  ]);
}

test('NaN is followed back through variables and a loop, and then the missing value that made it', async () => {
  const flows = flow(
    assign('total', '0'),
    forEach('line', '[{ price: 2, qty: 1 }, { price: 3, qyt: 2 }, { price: 4, qty: 1 }]', [
      assign('price', 'line.price'),
      assign('qty', 'line.qty'),
      assign('total', 'total + price * qty'),
      log('So far {{ total }}'),
    ]),
    end('{ total: Math.round(total * 1.2) }'),
  );
  expect(await oddValuesOf(flows)).toEqual([
    'NaN in 2, 3, result',
    'main.n5: `price * qty` gave no number, because `qty` has no value.',
    'main.n4: `line.qty` has no value, because `line` has no `qty`. Did you mean `qyt`?',
  ]);
});

const WORD = 'main.n1: `"a" * 2` gave no number, because `"a"` is a text.';

test.each([
  ['a key', assign('o', '{ other, bad }'), end('o.bad')],
  ['a stored key', assign('o', '{}'), assign('o.other', 'other'), assign('o["it"]', 'bad'), end('o.it')],
  ['a spread', assign('o', '{ other, bad }'), end('({ ...o }).bad')],
  ['an item', assign('l', '[other, bad]'), end('l[1]')],
  ['push', assign('l', '[]'), act('l.push(other, bad)'), end('l[1]')],
  ['a sorted list', end('[1, bad].toReversed().filter(x => x !== 1).at(0)')],
  ['a Map', assign('m', 'new Map()'), act('m.set("a", other).set("b", bad)'), end('m.get("b")')],
  ['a pattern', assign('{ a: [, b] }', '{ a: [other, bad] }'), end('b')],
  ['For each', forEach('x', '[other, bad]', [assign('last', 'x')]), end('last')],
  ['reduce', end('[{ n: 1 }, { n: bad }, { n: 1 }].reduce((sum, { n }) => sum + n, 0)')],
  ['map', end('[1].map(x => x * bad)')],
  ['a spread call', assign('l', '[1, bad]'), end('Math.max(...l)')],
  ['a text', assign('t', '"Total: " + bad.toFixed(2)'), end('`${t}!`.trim()')],
  ['a text and back', end('Number(bad.toFixed(2))')],
  ['join', end('[1, bad].join(" ")')],
  ['a choice', end('other > 0 ? other : (null ?? bad)')],
  ['a Call node', call('second', { b: 'bad', a: 'other' }, 'got'), end('got')],
  ['a flow as a function', end('second(other, bad)')],
  ['a flow as a callback', end('[bad].map(first)')],
  ['a caught error', onError(act('second(other, other).a.b'), [end('bad')])],
])('an origin survives %s', async (_name, ...items) => {
  const flows = project(
    named('main', assign('bad', '"a" * 2'), assign('other', '0 / 0'), ...items),
    named('second', start('a', 'b'), end('b + 1')),
    named('first', start('a'), end('a + 1')),
  );
  expect(await oddValuesOf(flows)).toEqual(['NaN in result', WORD]);
});

test.each([
  ['n / zero', 'Infinity', '`n / zero` divides by zero, because `zero` is the number 0.'],
  [
    'zero / empty.length',
    'NaN',
    '`zero / empty.length` divides by zero, because `empty.length` is the number 0.',
  ],
  [
    'Math.max(...empty)',
    '-Infinity',
    '`Math.max(...empty)` gave no ordinary number, because `empty` is an empty list.',
  ],
  ['Math.sqrt(-n)', 'NaN', '`Math.sqrt(-n)` gave no number, because `-n` is the number -5.'],
  ['Number(word)', 'NaN', '`Number(word)` gave no number, because `word` is the text "abc".'],
  ['user * 2', 'NaN', '`user * 2` gave no number, because `user` is the object { name: "Ada" }.'],
  ['new Date(word)', 'Invalid Date', '`new Date(word)` gave no real date, because `word` is the text "abc".'],
  [
    '"Hi " + user.nmae',
    'undefined',
    '`user.nmae` has no value, because `user` has no `nmae`. Did you mean `name`?',
  ],
  [
    'word[3]',
    'undefined',
    '`word[3]` has no value, because the length of `word` is 3. Places are counted from 0.',
  ],
  ['empty.find(x => x)', 'undefined', '`empty.find(x => x)` gave no value.'],
  [
    '"Hi " + user',
    '[object Object]',
    '`user` is the object { name: "Ada" }, and `"Hi " + user` turns an object into a text. Pick one of its keys, or use `JSON.stringify(…)`.',
  ],
  [
    '[user].join()',
    '[object Object]',
    '`[user]` is the list [{ name: "Ada" }], and `[user].join()` turns an object into a text. Pick one of its keys, or use `JSON.stringify(…)`.',
  ],
  ['-Infinity', '-Infinity', '`-Infinity` is written here.'],
])('%s is explained', async (source, word, remark) => {
  const inputs = { n: 5, zero: 0, empty: [], word: 'abc', user: { name: 'Ada' } };
  const flows = flow(start(...Object.keys(inputs)), assign('x', source), log('ok\nIt is {{ x }}'), end('x'));
  expect(await oddValuesOf(flows, { inputs })).toEqual([`${word} in 2, result`, `main.n1: ${remark}`]);
});

test('an origin in a called flow is named there, also where it ends with no result', async () => {
  const half = named('half', start('n'), when('n > 0', [end('n / (n - 1)')], [end()]));
  expect(await oddValuesOf(project(named('main', log('{{ half(1) }}'), log('{{ half(0) }}')), half))).toEqual(
    [
      'Infinity in 1',
      'half.n2: `n / (n - 1)` divides by zero, because `n - 1` is the number 0.',
      'undefined in 2',
      'half.n3: The flow `half` ends here without a result.',
    ],
  );
});

test('NaN that a line shows as null is found, and so is one that was handed in', async () => {
  expect(await oddValuesOf(flow(assign('o', '{ n: "a" * 2 }'), log('{{ o }}')))).toEqual(['NaN in 1', WORD]);
  expect(await oddValuesOf(flow(assign('l', 'new Array(1)'), end('l')))).toEqual([
    'undefined in result',
    'main.n2: `l` holds undefined here.',
  ]);
});

test('words that were typed or answered, and odd values that never show, are not pointed out', async () => {
  const flows = flow(
    assign('best', 'Infinity'),
    assign('best', 'Math.min(best, 3)'),
    assign('text', '"" + 0 / 0'),
    assign('text', '"NaN"'),
    ask('answer'),
    log(
      'NaN and undefined {{ text }} {{ answer }} {{ best }} {{ typeof [][0] }} {{ Infinity }} {{ [null] }}',
    ),
    log('{{ ["[object Object]"].at(0) }} {{ (0 / 0) || "Invalid Date" }}'),
    end('undefined'),
  );
  expect(await oddValuesOf(flows, answering('undefined'))).toEqual([]);
});

test('a run that shows nothing odd is not replayed, and a replay stops after the last odd line', async () => {
  const rest = count('i', '1', '1000', [log('{{ i }}')]);
  expect(await queryFor(await record(flow(assign('x', '0 / 0'), rest)))).toBeUndefined();
  const recording = await record(flow(log('{{ 0 / 0 }}'), rest));
  expect((await perform({ ...replayJob(recording), query: await queryFor(recording) })).steps).toBeLessThan(
    10,
  );
});

test('following values does not change the run', async () => {
  const flows = flow(
    assign('l', '[1, 2, 3]'),
    count('i', '1', '5', [log('{{ l.pop() * Math.random() }} {{ Date.now() }} {{ l?.[9]?.a }}')]),
    end('l[0]'),
  );
  const recording = await record(flows);
  const traced = await perform({ ...replayJob(recording), query: await queryFor(recording) });
  expect(verifyReplay(recording, traced).isSame).toBe(true);
  expect(traced.queryResult.oddValues.map(({ lines }) => lines)).toEqual([[0, 1, 2, 3, 4], [3, 4], []]);
});
