import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { globals, membersByKind } from '../../src/expression/builtins/table.ts';
import { run } from '../../src/index.ts';
import { act, assign, end, flow, onError, resultOf } from '../support/flows.ts';

const variables = {
  n: '7',
  half: '-2.5',
  big: '12n',
  text: '"a,b, c"',
  list: '[3, 1, 2]',
  nested: '[[1, 2], ["x"], null]',
  record: '({ a: 1, b: { c: [4] }, "0": "zero" })',
  map: 'new Map([["a", 1], [2, "b"]])',
  set: 'new Set([1, "1"])',
  date: 'new Date(1e12)',
  pattern: '/(?<letter>[a-c]),/g',
  nothing: 'null',
};

/** A value as text that tells apart everything that JavaScript does, whichever realm made it. */
function picture(value, open = []) {
  if (typeof value === 'function' || open.includes(value)) return typeof value;
  if (typeof value !== 'object' || value === null)
    return `${typeof value} ${Object.is(value, -0) ? '-0' : String(value)}`;
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  const inner = (item) => picture(item, [...open, value]);
  if (tag === 'Date') return `Date ${value.getTime()}`;
  if (tag === 'RegExp') return `RegExp ${String(value)}`;
  if (['Array', 'Map', 'Set'].includes(tag)) return `${tag} [${Array.from(value, inner).join(', ')}]`;
  return `{${Object.keys(value)
    .map((key) => `${key}: ${inner(value[key])}`)
    .join(', ')}}`;
}

/** The expression's value and what it did to the variables, from Stepline and from V8. */
async function both(source) {
  const observed = `[(${source}), list, nested, record, map, set, date]`;
  const ours = await run(
    flow(...Object.entries(variables).map(([name, value]) => assign(name, value)), end(observed)),
  );
  const declarations = Object.entries(variables).map(([name, value]) => `let ${name} = ${value};`);
  let v8;
  try {
    v8 = picture(runInNewContext(`'use strict'; ${declarations.join('')} ${observed}`));
  } catch {
    v8 = 'error';
  }
  return { ours: ours.error ? 'error' : picture(ours.result), v8, error: ours.error };
}

test.each([
  '1 + 2 * 3 - 4 / 8 % 3 ** 2',
  '["1" + 2, "3" * "4", [] + {}, null + 1, undefined + 1, true + true, date - 0, list + 1]',
  '[1 < 2 < 3, "10" < "9", "10" < 9, null >= 0, NaN !== NaN, list == "3,1,2", nothing == undefined]',
  '[~n, -half, +"12", !text, void 0, typeof big, typeof nothing, n >>> 1, -n >> 1, n << 30, n & 3 | 8 ^ 1]',
  '[big ** 20n, big % 5n, -big, BigInt("123") > 5, BigInt.asUintN(3, big)]',
  '[nothing?.a.b.c, record.x?.y, record?.b.c?.[0], nothing?.(), record.f?.(1), nothing ?? 0, 0 || "x", 0 && 1]',
  '[...list, ...text, ...set, , 1].length',
  '({ ...record, [n + 1]: 2, n, ...null, ...list, 1.50: 0 })',
  '`${n} and ${list} and ${record} \\u00e9\\n`',
  '["a" in record, 5 in list, list instanceof Array, map instanceof Set, date instanceof Object]',
  '[delete record.a, delete list[0], delete nothing?.x, (1, 2)]',
  'list.map(x => y => x + y + n).map(f => f(10))',
  '(({ a, b: { c: [d] }, z = a + 1, ...rest }, [first, , third = 9] = list, ...more) => [a, d, z, rest, first, third, more])(record)',
  '[null, undefined, 0].map((x = 1) => x)',
  '["a", "a"].map(x => /a/g.test(x))',
  '(f => f(f, 5))((self, k) => k ? k * self(self, k - 1) : 1)',
  '[list.sort((a, b) => b - a), list.toSorted(), nested.flat(), list.flatMap(x => [x, x]), list.splice(1, 1, "s")]',
  '[["1", "2"].map(Number), ["1", "2", "11"].map(parseInt), list.filter(Boolean), list.map(Math.sqrt)]',
  '[text.split(/,\\s*/), text.replace(pattern, "$<letter>!"), [...text.matchAll(pattern)].map(m => [m.index, m.groups.letter])]',
  '[text.replaceAll(",", (m, i) => i), text.padStart(9, "ab"), text.at(-1), text[0], text.length, text["1"]]',
  '[pattern.test(text), pattern.lastIndex, pattern.source, new RegExp("a+", "i").exec("bAa")[0]]',
  '[Array(3).fill(0), Array.from({ length: 3 }, (_, i) => i * i), Array.from(map), [...list.entries()], new Array(1, 2)]',
  '[Object.entries(record), Object.fromEntries(map), Object.assign(record, { z: 1 }), record.hasOwnProperty("a")]',
  '[JSON.stringify(record, null, 2), JSON.stringify(record, ["a"]), JSON.parse("[1,2]", (k, v) => k === "0" ? 5 : v)]',
  '[map.set("k", list).size, map.get(2), set.add(3).has(3), [...map.keys()], set.delete(1)]',
  '[date.toISOString(), date.setUTCMonth(0), new Date(2020, 1, 30).getDate(), Date.UTC(2000, 0), date.toLocaleDateString("de")]',
  '[(1234.5).toLocaleString("en", { style: "currency", currency: "EUR" }), half.toFixed(1), n.toString(2), Number.EPSILON]',
  '[encodeURIComponent("a b&ü"), parseFloat("1.5x"), isNaN("x"), String(list), Math["max"](...list)]',
  '[({ valueOf: () => 4 }) * 2, `${{ toString: () => "mine" }}`, ({ size: 2, map: 3 }).size, ({ f: x => x + 1 }).f(1)]',
  '[JSON.parse(\'{"__proto__": 1}\').__proto__, Object.keys({ ["__proto__"]: 1 }), ({ constructor: 1 }).constructor]',
])('%s means what it means in JavaScript', async (source) => {
  const { ours, v8, error } = await both(source);
  expect(error).toBeUndefined();
  expect(ours).toBe(v8);
});

const isFromOutside = (name) => ['Math.random', 'Date.now'].includes(name);
const statics = [...globals].flatMap(([name, builtIn]) => [
  ...(builtIn.call ? [name] : []),
  ...[...(builtIn.members ?? [])].filter(([, member]) => member.call).map(([member]) => `${name}.${member}`),
]);
const receivers = {
  string: 'text',
  list: 'list',
  number: 'half',
  bigint: 'big',
  boolean: 'true',
  object: 'record',
  Map: 'map',
  Set: 'set',
  Date: 'date',
  RegExp: 'pattern',
};
const methods = [...membersByKind].flatMap(([kind, members]) =>
  [...members].filter(([, member]) => member.call).map(([name]) => `${receivers[kind]}.${name}`),
);
const callees = [...statics.filter((name) => !isFromOutside(name)), ...methods];
const operators = '+ - * / % ** << >> >>> & | ^ < <= > >= == != === !== && || ?? in'.split(' ');
const keys = [
  'a',
  'b',
  'length',
  'size',
  'constructor',
  '__proto__',
  'toString',
  'flags',
  'name',
  'prototype',
];
const atoms = [
  ...Object.keys(variables),
  '0',
  '1',
  '2',
  '-1',
  '0.5',
  'NaN',
  '""',
  '"a"',
  '"2"',
  'true',
  'undefined',
  '[]',
  '{}',
  '2n',
];

const { expression } = fc.letrec((tie) => {
  const inner = tie('expression').map((source) => `(${String(source)})`);
  const argument = fc.oneof(
    { weight: 5, arbitrary: inner },
    {
      weight: 1,
      arbitrary: fc
        .tuple(fc.constantFrom('n', 'n, half', '[n]', '...list'), inner)
        .map(([parameters, body]) => `(${parameters}) => ${body}`),
    },
  );
  const args = fc.array(argument, { maxLength: 3 }).map((list) => list.join(', '));
  return {
    expression: fc.oneof(
      { maxDepth: 3, depthSize: 'small' },
      { weight: 2, arbitrary: fc.constantFrom(...atoms) },
      {
        weight: 3,
        arbitrary: fc.tuple(inner, fc.constantFrom(...operators), inner).map((parts) => parts.join(' ')),
      },
      {
        weight: 5,
        arbitrary: fc.tuple(fc.constantFrom(...callees), args).map(([callee, list]) => `${callee}(${list})`),
      },
      fc.tuple(fc.constantFrom('-', '+', '!', '~', 'typeof '), inner).map((parts) => parts.join('')),
      fc.tuple(inner, fc.constantFrom('.', '?.'), fc.constantFrom(...keys)).map((parts) => parts.join('')),
      fc
        .tuple(fc.oneof(inner, fc.constantFrom('list', 'text', 'record')), inner)
        .map(([owner, key]) => `${owner}[${key}]`),
      fc.tuple(inner, inner, inner).map(([a, b, c]) => `${a} ? [...${b}] : { ...${c}, k: \`\${${b}}\` }`),
      fc
        .tuple(fc.constantFrom('Map', 'Set', 'Array', 'Date', 'RegExp'), inner)
        .map(([name, value]) => `new ${name}(${value})`),
    ),
  };
});

/** Where JavaScript has an answer, these are the only reasons for which we may have none. */
const refusals = [
  'function-as-value',
  'member-unavailable',
  'member-read-only',
  'method-not-called',
  'not-data',
  'list-index',
  'value-cycle',
  'limit-list',
  'limit-text',
  'limit-bigint',
];

test('a random expression gives what V8 gives, or one of our named refusals', async () => {
  let agreed = 0;
  await fc.assert(
    fc.asyncProperty(expression, async (source) => {
      const { ours, v8, error } = await both(source);
      const isRefusal = ours === 'error' && v8 !== 'error' && refusals.includes(error.code);
      expect(isRefusal ? v8 : ours, error?.message).toBe(v8);
      if (ours !== 'error') agreed++;
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 3000) },
  );
  expect(agreed).toBeGreaterThan(1500);
});

// `spy` makes an object that notes each time it is converted, and `note` notes that it was evaluated.
const watching = {
  seen: '[]',
  note: '(id, value) => (seen.push(id), value)',
  spy: '(id, value) => ({ valueOf: () => note("valueOf " + id, value), toString: () => note("toString " + id, value) })',
};

/** For each `[target, value]`: what was noted, and then the value or the name of the error. Ours come first. */
async function traces(cases) {
  const steps = cases.flatMap(([target, value]) => [
    assign('[seen, kept]', '[[], [1, 2]]'),
    onError(assign(target, value), [assign('kept', 'error.name')]),
    act('all.push([seen, kept])'),
  ]);
  const setUp = Object.entries({ ...watching, all: '[]' });
  const ours = await resultOf(
    flow(
      ...setUp.map(([name, value]) => assign(name, value)),
      ...steps,
      end('JSON.stringify(all, (_, item) => typeof item === "bigint" ? item + "n" : item)'),
    ),
  );
  const v8 = runInNewContext(`'use strict';
    let kept, ${setUp.map(([name, value]) => `${name} = ${value}`).join(', ')};
    ${cases.map(([target, value]) => `[seen, kept] = [[], [1, 2]]; try { (${target} = ${value}); } catch (error) { kept = error.name; } all.push([seen, kept]);`).join('\n')}
    JSON.stringify(all, (_, item) => typeof item === "bigint" ? item + "n" : item)`);
  return [ours, v8].map((json) =>
    JSON.parse(json).map((trace, index) => `${cases[index].join(' = ')}: ${JSON.stringify(trace)}`),
  );
}

test('every built-in converts each argument as often as V8 does, in its order, and fails under the same name', async () => {
  const makers = ['Map', 'Set', 'Array', 'Date', 'RegExp'].map((name) => `new ${name}`);
  const fresh = (callee) => callee.replace(/^[a-z]+(?=\.)/, (name) => `(${variables[name] ?? name})`);
  const argumentLists = [
    'spy(1, 1), spy(2, 2), spy(3, 1)',
    'spy(1, "a"), spy(2, "b")',
    'spy(1, -1), spy(2, 2n)',
    'spy(1, 2n), spy(2, 1)',
    'spy(1, Infinity)',
    '/a/, spy(2, "b")',
    'null, spy(2, 1)',
    '{ length: spy(1, 2) }',
    '[spy(1, "a"), spy(2, 1)], spy(3, 1)',
  ];
  const cases = [...callees, ...makers]
    .flatMap((callee) => argumentLists.map((list) => ['kept', `${fresh(callee)}(${list})`]))
    // An expression stops at a key on a list or a pattern, which JavaScript allows.
    .filter(([, source]) => !/^Object.assign\([[/]/.test(source))
    // These pass a limit of ours.
    .filter(([, source]) => !/(pad|as)\w+\(spy\(1, Infinity|Array.from\(spy\(1, Infinity/.test(source));
  const [ours, v8] = await traces(cases);
  expect(ours).toHaveLength(cases.length);
  expect(ours.filter((trace, index) => trace !== v8[index])).toEqual([]);
});

test('operators, calls and patterns evaluate and convert in the order of V8, and fail under the same name', async () => {
  const values = [
    ...operators.flatMap((operator) => [
      `note(1, spy(1, 1)) ${operator} note(2, spy(2, 2))`,
      `[spy(1, 1n)] ${operator} spy(2, 2n)`,
      `spy(1, 1n) ${operator} 1`,
    ]),
    ...['-', '+', '~', '!'].map((operator) => `${operator}spy(1, 2n)`),
    '`${spy(1, 1)}${note(2)}`',
    '{ [spy(1, "a")]: note(2), ...note(3), [spy(4, "b")]: 1 }',
    '({}).no(note(1), ...note(2, []))',
    '[].no(note(1))',
    '[].length(note(1))',
    'note.no(note(1))',
    'note(1, 5)(note(2))',
    '({}).no?.(note(1))',
    'null.no(note(1))',
    'null[note(1, spy(2, "a"))]',
    'null[spy(1, "a")](note(2))',
    '[1][spy(1, "at")](note(2, 0))',
    'delete null[spy(1, "a")]',
    'delete [].length',
    'Object.assign(null, {})',
    'Array.from(new Set([1, 2]), (item) => note(item))',
    '(set => Array.from(set, (item) => set.delete(item + 1)))(new Set([1, 2]))',
    'kept.join({ toString: () => kept.push(3) })',
    'parseInt === Number.parseInt',
  ];
  const assignments = [
    ['kept[note(1, spy(2, 0))]', 'note(3, 5)'],
    ['kept.length', 'spy(1, 1)'],
    ...['-1', '1.5', 'Infinity', '1n'].map((length) => ['kept.length', length]),
    ...['null', 'undefined', '"text"', '5'].map((owner) => [`note(1, ${owner})[spy(2, 0)]`, 'note(3)']),
    ['[kept[note(1, spy(2, 0))] = note(3, 7), ...kept[note(4, 1)]]', 'note(0, [])'],
    ['{ [spy(1, "a")]: kept[note(2, 0)] = note(3, 7), ...kept[note(4, 1)] }', '{ b: 1 }'],
    ['[kept[note(1, 0)]]', 'null'],
  ];
  const [ours, v8] = await traces([...values.map((value) => ['kept', value]), ...assignments]);
  expect(ours).toEqual(v8);
});
