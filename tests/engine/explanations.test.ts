import { expect, test } from 'vitest';
import { globals, membersByKind } from '../../src/expression/builtins/table.ts';
import { runTests } from '../../src/index.ts';
import {
  act,
  assign,
  call,
  count,
  end,
  errorOf,
  flow,
  forEach,
  http,
  log,
  logsOf,
  named,
  onError,
  project,
  start,
  wait,
} from '../support/flows.ts';

const inputs = {
  order: { id: 7 },
  none: null,
  n: 5,
  digits: '12',
  word: 'abc',
  empty: [],
  list: [1, 2],
  half: '\ud800',
};
const given = (...items) => flow(start(...Object.keys(inputs)), ...items);

/** The message, and the part of its field that is underlined. */
async function failureOf(...items) {
  const flows = given(...items);
  const { message, node, field, span } = await errorOf(flows, { inputs });
  const { data } = flows.flows[0].nodes.find(({ id }) => id === node);
  return [
    field
      .split('.')
      .reduce((value, key) => value[key], data)
      .slice(span.start, span.end),
    message,
  ];
}

test.each([
  ['order.customer.name', 'order.customer', '`order.customer` has no value, so it has no `name`.'],
  ['none.name', 'none', '`none` has no value (null), so it has no `name`.'],
  ['list[5][0]', 'list[5]', '`list[5]` has no value, so it has no `0`.'],
  ['order.customer.greet()', 'order.customer', '`order.customer` has no value, so it has no `greet`.'],
  [
    'order.constructor',
    'order.constructor',
    '`order` is the object { id: 7 }, and flows cannot use its `constructor`.',
  ],
  ['word.trim', 'word.trim', '`word.trim` is a function. To use it, add round brackets: `word.trim()`.'],
  [
    'n()',
    'n',
    '`n` is the number 5, so it cannot be called with round brackets. Leave out the brackets: `n`.',
  ],
  [
    'n(2 + 1)',
    'n',
    '`n` is the number 5, so it cannot be called with round brackets. To multiply, write `*` before the bracket.',
  ],
  [
    'list.length()',
    'list.length',
    '`list.length` is the number 2, so it cannot be called with round brackets. Leave out the brackets: `list.length`.',
  ],
  [
    'word.toUppercase()',
    'word.toUppercase',
    '`word` is the text "abc", which has no function `toUppercase`. Did you mean "toUpperCase"?',
  ],
  ['n.trim()', 'n.trim', '`n` is the number 5, which has no function `trim`.'],
  ['order.total()', 'order.total', '`order` is the object { id: 7 }, which has no function `total`.'],
  ['[...n]', 'n', '`n` is the number 5, but `...` needs a list.'],
  ['new Set(n)', 'n', '`n` is the number 5, but `new Set` needs a list.'],
  [
    'new Map(list)',
    'list',
    '`list` is the list [1, 2], but `new Map` needs a list of pairs, such as `[["a", 1], ["b", 2]]`.',
  ],
  [
    '"a" in word',
    'word',
    '`word` is the text "abc", but `in` needs an object. To look for something in a text, write `word.includes(…)`.',
  ],
  ['parseInt + 1', 'parseInt', '`parseInt` is a function. To use it, add round brackets: `parseInt()`.'],
  [
    '`${[parseInt]}`',
    '[parseInt]',
    '`[parseInt]` holds a function, which cannot be used as a text or a number.',
  ],
  [
    'delete word.a',
    'word',
    '`word` is the text "abc", but only what is in a list or an object can be changed in this way.',
  ],
  [
    'Object.assign(none, order)',
    'none',
    '`none` has no value (null), so there is nothing to change. Give `none` a list or an object first.',
  ],
  ['list.map(([a]) => a)', '[a]', '`[a]` needs a list to take apart, but what it was given is the number 1.'],
  [
    '[none].map(({ a }) => a)',
    '{ a }',
    '`{ a }` needs an object to take apart, but what it was given is null.',
  ],
  ['n.toFixed(200)', '200', '`200` is a number, but `toFixed` needs a whole number from 0 to 100.'],
  ['n.toPrecision(0)', '0', '`0` is a number, but `toPrecision` needs a whole number from 1 to 100.'],
  ['n.toString(1)', '1', '`1` is a number, but `toString` needs a whole number from 2 to 36.'],
  ['word.repeat(-1)', '-1', '`-1` is a number, but `repeat` needs a whole number from 0 up.'],
  ['new Array(-n)', '-n', '`-n` is the number -5, but `new Array` needs a whole number from 0 up.'],
  ['list.with(n, 0)', 'n', '`n` is the number 5, but `with` needs a whole number from -2 to 1.'],
  [
    'list.filter(n > 1)',
    'n > 1',
    '`n > 1` is true, but `filter` needs a function here, such as `x => x > 0`.',
  ],
  ['list.map()', 'list.map()', '`list.map()` needs a function between its brackets, such as `x => x * 2`.'],
  [
    'list.sort("up")',
    '"up"',
    '`"up"` is a text, but `sort` needs a function here, such as `(a, b) => a - b`.',
  ],
  [
    'empty.reduce((a, b) => a + b)',
    'empty',
    '`empty` is an empty list, so `reduce` has nothing to start from. Give it a first value, such as 0, after its function.',
  ],
  ['JSON.parse(word)', 'word', '`word` is the text "abc", which cannot be read as JSON.'],
  [
    '[digits, word].map(JSON.parse)',
    'JSON.parse',
    '`[digits, word][1]` is the text "abc", which cannot be read as JSON.',
  ],
  [
    'JSON.stringify({ a: [1n] })',
    '{ a: [1n] }',
    '`{ a: [1n] }` holds a BigInt, which JSON cannot hold. Turn that into a text with `String(…)`.',
  ],
  [
    'Object.keys(order.lines)',
    'order.lines',
    '`order.lines` has no value, but `Object.keys` needs an object.',
  ],
  ['Array.from(none)', 'none', '`none` has no value (null), but `Array.from` needs a list.'],
  ['BigInt(n / 2)', 'n / 2', '`n / 2` is the number 2.5, but `BigInt` needs a whole number.'],
  [
    'BigInt(n) + 1',
    'BigInt(n)',
    '`BigInt(n)` is the BigInt 5, but this needs ordinary numbers. Write `Number(BigInt(n))`, or use only BigInts.',
  ],
  [
    'Math.abs(BigInt(n))',
    'BigInt(n)',
    '`BigInt(n)` is the BigInt 5, but this needs ordinary numbers. Write `Number(BigInt(n))`, or use only BigInts.',
  ],
  [
    '1n / BigInt(n - 5)',
    'BigInt(n - 5)',
    '`BigInt(n - 5)` is the number 0n, and nothing can be divided by zero.',
  ],
  ['2n ** -1n', '-1n', '`-1n` is a number, but `**` needs a whole number from 0 up.'],
  [
    'new Date(word).toISOString()',
    'new Date(word)',
    '`new Date(word)` is not a real date, so it cannot be written as one.',
  ],
  [
    'new RegExp("(" + word)',
    '"(" + word',
    '`"(" + word` is the text "(abc", which cannot be read as a search pattern. Put `\\\\` before a sign such as `(` or `*` that stands for itself.',
  ],
  [
    'new RegExp(word, "x")',
    '"x"',
    '`"x"` is a text, but `new RegExp` needs one of these: "g", "i", "m", "s", "u", "y", "gi", ….',
  ],
  [
    'word.replaceAll(/a/, "")',
    '/a/',
    '`/a/` is a search pattern, but `replaceAll` needs a pattern that ends in `g`, such as `/a/g`.',
  ],
  ['word.startsWith(/a/)', '/a/', '`/a/` is a search pattern, but `startsWith` needs a text.'],
  [
    'decodeURIComponent(digits + "%")',
    'digits + "%"',
    '`digits + "%"` is the text "12%", in which a `%` is not followed by the code of a character.',
  ],
  [
    'encodeURIComponent(half)',
    'half',
    '`half` is the text "\\ud800", which holds half of a character and cannot be put into an address.',
  ],
  [
    'String.fromCodePoint(...[65, -1])',
    '...[65, -1]',
    '`[65, -1][1]` is the number -1, but `String.fromCodePoint` needs a whole number from 0 to 1114111.',
  ],
  [
    'n.toLocaleString("en_US")',
    'n.toLocaleString("en_US")',
    '`n.toLocaleString("en_US")` needs a language such as `"en-US"`, and options that go together, such as `style: "currency"` with `currency: "USD"`.',
  ],
  [
    '/(?<a>a)/.exec(word).groups + ""',
    '/(?<a>a)/.exec(word).groups',
    '`/(?<a>a)/.exec(word).groups` is the object { a: "a" }, which cannot be used as a text or a number.',
  ],
  ['word.repeat(1e9)', 'word.repeat(1e9)', 'A text would pass the size limit of 32,000,000 characters.'],
])('%s', async (source, part, message) => {
  expect(await failureOf(end(source))).toEqual([part, message]);
});

test.each([
  [
    [forEach('item', 'n', [log('')])],
    'n',
    '`n` is the number 5, but For each needs a list to go through. To repeat something a number of times, use a Count node.',
  ],
  [
    [forEach('item', 'order', [log('')])],
    'order',
    '`order` is the object { id: 7 }, but For each needs a list to go through. To go through what it holds, write `Object.values(order)`.',
  ],
  [
    [forEach('item', 'order.lines', [log('')])],
    'order.lines',
    '`order.lines` has no value, but For each needs a list to go through.',
  ],
  [
    [forEach('[a, b]', 'list', [log('')])],
    '[a, b]',
    '`[a, b]` needs a list to take apart, but what it was given is the number 1.',
  ],
  [
    [count('i', '1', 'digits', [log('')])],
    'digits',
    '`digits` is the text "12", but Count needs a number. To turn the text into a number, write `Number(digits)`.',
  ],
  [
    [count('i', '1', '9', [log('')], 'n - 5')],
    'n - 5',
    '`n - 5` is the number 0, and a step of 0 never reaches the end. Use a positive or a negative number.',
  ],
  [[wait('word')], 'word', '`word` is the text "abc", but Wait needs a number of seconds from 0 up.'],
  [[wait('-n')], '-n', '`-n` is the number -5, but Wait needs a number of seconds from 0 up.'],
  [
    [assign('{ a }', 'order.lines')],
    '{ a }',
    '`{ a }` needs an object to take apart, but what it was given is missing.',
  ],
  [
    [assign('order.customer.name', '1')],
    'order.customer',
    '`order.customer` has no value, so there is nothing to change. Give `order.customer` a list or an object first.',
  ],
  [
    [assign('word[0]', '1')],
    'word',
    '`word` is the text "abc", but only what is in a list or an object can be changed in this way.',
  ],
  [
    [assign('list[-1]', '1')],
    'list[-1]',
    '`list` is the list [1, 2], and its places are whole numbers from 0 up. `-1` is not one.',
  ],
  [
    [assign('list.length', '-1')],
    'list.length',
    '`list.length` must be a whole number from 0 up, but what it was given is the number -1.',
  ],
  [
    [assign('order.self', 'order'), log('It is {{ order }}')],
    'order',
    '`order` contains itself, so it cannot be written out.',
  ],
  [
    [log('It is {{ parseInt }}')],
    'parseInt',
    '`parseInt` is a function. To use it, add round brackets: `parseInt()`.',
  ],
  [[log('{{ n }} and {{ later }}'), assign('later', '1')], 'later', '"later" has no value yet.'],
  [
    [assign('order.self', 'order'), http('http://127.0.0.1:9/', { method: 'POST', body: 'order' })],
    'order',
    '`order` contains itself, so it cannot be written out.',
  ],
  [
    [http('http://127.0.0.1:9/{{ order.code }}')],
    'order.code',
    '`order.code` has no value, so the request was not sent.',
  ],
  [
    [http('http://127.0.0.1:9/{{ half }}')],
    'half',
    '`half` is the text "\\ud800", which holds half of a character and cannot be put into an address.',
  ],
])('a node: %#', async (items, part, message) => {
  expect(await failureOf(...items)).toEqual([part, message]);
});

test('no built-in, whatever it is given, fails in JavaScript’s words', async () => {
  const values = ['undefined', 'null', '-1', '1.5', '"("', '[]', '{}', '2n', 'x => x', '/a/'];
  const owners = {
    string: '"ab"',
    list: '[1, 2]',
    number: '(1)',
    bigint: '1n',
    Map: 'new Map()',
    Date: 'new Date(NaN)',
  };
  const callees = [
    ...Object.entries(owners).flatMap(([kind, owner]) =>
      [...membersByKind.get(kind).keys()].map((name) => `${owner}.${name}`),
    ),
    ...[...globals].flatMap(([name, { call: own, members = new Map() }]) => [
      ...(own ? [name] : []),
      ...[...members.keys()].map((member) => `${name}.${member}`),
    ]),
  ];
  const sources = callees.flatMap((callee) => ['', ...values].map((value) => `${callee}(${value})`));
  const logs = await logsOf(
    flow(...sources.map((source) => onError(act(source), [log('{{ error.explanation }}')]))),
  );
  expect(logs.length).toBeGreaterThan(500);
  const words = logs.map((line) => line.replace(/`[^`]*`/g, '`'));
  expect(
    logs.filter((_line, index) =>
      /\b(kind|iterable|method|undefined|primitive|prototype)\b/.test(words[index]),
    ),
  ).toEqual([]);
});

test('a function that fails in another node than its own is quoted, and nothing is underlined there', async () => {
  const error = await errorOf(given(assign('nameOf', 'one => one.customer.name'), end('nameOf(order)')), {
    inputs,
  });
  expect(error).toMatchObject({
    node: 'n2',
    field: 'value',
    message: '`one.customer` has no value, so it has no `name`.',
  });
  expect(error.span).toBeUndefined();
});

test('an error in a called flow keeps its own part', async () => {
  const inner = named('inner', start('a'), end('1 + a.b.c'));
  for (const caller of [end('[{}].map(inner)'), call('inner', { a: '{}' })])
    expect(await errorOf(project(named('main', caller), inner))).toMatchObject({
      flow: 'inner',
      span: { start: 4, end: 7 },
    });
});

test('explaining evaluates nothing again', async () => {
  const caught = onError(act('list.pop().a.b'), [log('{{ list }} {{ error.explanation }}')]);
  expect(await logsOf(given(caught), { inputs })).toEqual([
    '[1] `list.pop().a` has no value, so it has no `b`.',
  ]);
});

test('a flow that catches an error sees JavaScript’s name and the code’s message, and can ask for the explanation', async () => {
  const caught = onError(act('order.customer.name'), [log('{{ error }}'), log('{{ error.explanation }}')]);
  expect(await logsOf(given(caught), { inputs })).toEqual([
    '{"name":"TypeError","code":"member-of-nothing","message":"Cannot read \\"name\\" of undefined. Check that the value before the dot or bracket exists."}',
    '`order.customer` has no value, so it has no `name`.',
  ]);
});

test('a flow test may expect either wording, and no other', async () => {
  const flows = flow(end('[][0].name'));
  flows.flows[0].tests = ['has no value', 'Cannot read "name"', 'Cannot read "id"'].map((error) => ({
    expect: { error },
  }));
  expect((await runTests(flows)).tests.map(({ status }) => status)).toEqual(['passed', 'passed', 'failed']);
});
