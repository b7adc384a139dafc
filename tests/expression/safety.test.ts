import { expect, test } from 'vitest';
import { globals, membersByKind } from '../../src/expression/builtins/table.ts';
import { run } from '../../src/index.ts';
import { act, assign, end, errorOf, flow, resultOf, start } from '../support/flows.ts';

const codeOf = async (source) => (await errorOf(flow(end(source))))?.code;

test.each([
  ['({}).constructor', 'member-unavailable'],
  ['[].__proto__', 'member-unavailable'],
  ['""["constr" + "uctor"]', 'member-unavailable'],
  ['({})[["__proto__"]]', 'member-unavailable'],
  ['(({ constructor }) => constructor)([])', 'member-unavailable'],
  ['(x => x).call(1)', 'member-unavailable'],
  ['Math.max.apply(null, [1])', 'member-unavailable'],
  ['(x => x).name', 'member-unavailable'],
  ['({}).__lookupGetter__("a")', 'member-unavailable'],
  ['[].map', 'method-not-called'],
  ['"" + (x => x)', 'function-as-value'],
  ['[[Math.max]].join()', 'function-as-value'],
  ['Object.getPrototypeOf({})', 'built-in-unknown'],
  ['Object.prototype', 'built-in-unknown'],
  ['Object["proto" + "type"]', 'namespace-as-value'],
  ['Object.assign(Math, { a: 1 })', 'namespace-as-value'],
  ['Object.assign({}, JSON.parse(\'{"__proto__": {"a": 1}}\'))', 'member-read-only'],
  ['({ __proto__: [] })', 'syntax-unsupported'],
  ['globalThis', 'name-or-text'],
  ['process.exit()', 'name-unknown'],
  ['this', 'syntax-unsupported'],
  ['import("x")', 'syntax-unsupported'],
  ['function () {}', 'syntax-unsupported'],
  ['({ get a() { return 1 } })', 'syntax-unsupported'],
  ['String.raw`a`', 'syntax-unsupported'],
  ['new Function("1")', 'class-unknown'],
  ['secrets.KEY', 'secret-misplaced'],
  ['x => x', 'not-data'],
])('%s is refused as %s', async (source, code) => {
  expect(await codeOf(source)).toBe(code);
});

test('a key is converted once, so it cannot change between the check and the use', async () => {
  const shifty = '{ toString: () => keys.shift() }';
  const read = flow(assign('keys', '["a", "constructor"]'), end(`[({ a: 1 })[${shifty}], keys]`));
  expect(await resultOf(read)).toEqual([1, ['constructor']]);
});

test.each([
  'o.__proto__',
  'o.__proto__.polluted',
  'o.constructor.prototype.polluted',
  'Math.PI',
  '[o["__proto__"]]',
])('assigning to %s fails and changes nothing', async (target) => {
  const assigning = flow(assign('o', '{}'), assign(target, '[{ polluted: 1 }]'));
  expect(await errorOf(assigning)).toMatchObject({ node: 'n2' });
  expect({}).not.toHaveProperty('polluted');
});

test("inputs are copied as plain data, and the caller's own stay as they were", async () => {
  class Order {
    lines = [1];
    cancel() {}
  }
  const order = new Order();
  const change = flow(start('order'), act('order.lines.push(2)'), end('[order, order.cancel]'));
  expect(await resultOf(change, { inputs: { order } })).toStrictEqual([{ lines: [1, 2] }, undefined]);
  expect(order.lines).toEqual([1]);
  expect((await errorOf(change, { inputs: { order: { go: () => 1 } } })).code).toBe('not-data');
});

test('a result with a `then` key is data, and not taken for a promise', async () => {
  expect((await errorOf(flow(end('{ then: done => done(1) }')))).code).toBe('not-data');
});

const hosts = [Object, Array, String, Number, Map, Set, Date, RegExp, Function, BigInt].flatMap((host) => [
  host,
  host.prototype,
]);
const stateOfHosts = () =>
  [...hosts, Math, JSON].flatMap((host) => [
    Object.getPrototypeOf(host),
    ...Reflect.ownKeys(host).flatMap((key) => [
      key,
      ...Object.values(Object.getOwnPropertyDescriptor(host, key)),
    ]),
  ]);
const samples = [
  '{}',
  '[1]',
  '"a"',
  '1',
  '1n',
  'true',
  'new Map()',
  'new Set()',
  'new Date(0)',
  '/a/',
  '[].keys()',
  'x => x',
  'Math.max',
];

test('no inherited member of any kind of value can be read, unless the table lists it as a property', async () => {
  const inherited = new Set(
    [...hosts, Object.getPrototypeOf([].keys())].flatMap((host) => Object.getOwnPropertyNames(host)),
  );
  const properties = [...membersByKind.values()].flatMap((members) =>
    [...members].filter(([, row]) => row.read).map(([name]) => name),
  );
  const readable = new Set();
  const refusals = new Set();
  for (const sample of samples) {
    const reading = flow(start('key'), end(`typeof (${sample})[key]`));
    for (const key of inherited) {
      const { result, error } = await run(reading, { inputs: { key } });
      if (error) refusals.add(error.code);
      if (result !== undefined && result !== 'undefined') readable.add(key);
    }
  }
  expect([...readable].filter((key) => !properties.includes(key))).toEqual([]);
  // The reads were made, and each that failed did so for its member.
  expect([...readable]).toEqual(expect.arrayContaining(['length', 'size', 'source']));
  expect(refusals).toEqual(new Set(['member-unavailable', 'method-not-called']));
});

test('no built-in, given any of a set of awkward arguments, changes a host object', async () => {
  const before = stateOfHosts();
  const awkward = [
    'JSON.parse(\'{"__proto__": {"polluted": 1}}\')',
    '[["__proto__", { polluted: 1 }]]',
    '"__proto__"',
    'Math.max',
    '{}',
  ];
  const callees = [
    ...[...globals].flatMap(([name, { members = new Map() }]) =>
      [...members.keys()].map((member) => `${name}.${member}`),
    ),
    ...[...membersByKind.values()].flatMap((members, kind) =>
      [...members.keys()].map(
        (name) =>
          `(${['"a"', '[1]', '1', '1n', 'true', '{}', 'new Map()', 'new Set()', 'new Date(0)', '/a/'][kind]}).${name}`,
      ),
    ),
  ];
  const returned = new Set();
  for (const callee of callees) {
    for (const [index, first] of awkward.entries()) {
      const calling = assign('r', `${callee}(${first}, ${awkward.at(index - 4)})`);
      const { steps, error } = await run(flow(calling, assign('r.polluted', '1')));
      if (steps > 2 && error?.node !== 'n1') returned.add(callee);
    }
  }
  // Most built-ins take one of these arguments, so their results were written to as well.
  expect(returned.size).toBeGreaterThan(callees.length * 0.75);
  expect([...returned]).toEqual(expect.arrayContaining(['Object.assign', 'Object.fromEntries']));
  const after = stateOfHosts();
  expect(after.length).toBe(before.length);
  expect(after.findIndex((part, index) => !Object.is(part, before[index]))).toBe(-1);
});

test('an index in an index, a hundred deep, compiles', async () => {
  const source = `${'a['.repeat(100)}0${']'.repeat(100)}`;
  expect(await resultOf(flow(assign('a', '[1, 2, 0]'), end(source)))).toBe(1);
});
