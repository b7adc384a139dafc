import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyseProject } from '../../src/analysis/ProjectAnalysis.ts';
import { ProjectTypes } from '../../src/analysis/types/ProjectTypes.ts';
import { ANY_TEXT, bits } from '../../src/analysis/types/Type.ts';
import { kindOf } from '../../src/expression/values.ts';
import { run } from '../../src/index.ts';
import { builtInTypes } from '../../src/nodes/types.ts';
import {
  act,
  ask,
  assign,
  call,
  count,
  end,
  forEach,
  http,
  named,
  onError,
  project,
  start,
  when,
} from '../support/flows.ts';

const typesOf = (flows) => new ProjectTypes(analyseProject(flows, builtInTypes));

function spelled(type, types) {
  if (type.kind === 'list') return `list of ${spelled(types.itemOf(type), types)}`;
  if (type.kind !== 'object') return type.kind;
  return `{ ${types
    .keysOf(type)
    .names.map((key) => `${key}: ${spelled(types.valueOf(type, key), types)}`)
    .join(', ')} }`;
}

const line = {
  type: 'object',
  properties: { due: { type: 'string', format: 'date' }, cents: { type: 'integer' } },
};
const twice = named('twice', start('n'), end('n * 2'));

test.each([
  ['list of number', end('"1,2".split(",").map(Number)')],
  ['{ a: list of text, b: boolean }', end('{ a: ["x"], b: 1 < 2 }')],
  ['day', end('addDays(today(), 1)')],
  ['number', ask('a', 'integer'), end('a')],
  ['number', ask('a'), assign('a', 'Number(a)'), end('a')],
  ['unknown', assign('a', '1'), when('a', [assign('a', '"x"')]), end('a')],
  ['list of number', assign('l', '[]'), count('i', 1, 3, [act('l.push(i * i)')]), end('l')],
  ['list of unknown', assign('l', '[1]'), assign('same', 'l'), act('same.push("a")'), end('l')],
  [
    'list of unknown',
    assign('l', '[1]'),
    assign('spoil', '(list) => list.push("a")'),
    act('spoil(l)'),
    end('l'),
  ],
  ['{ a: number, b: text }', assign('o', '{ a: 1 }'), assign('o.b', '"x"'), end('{ ...o }')],
  [
    '{ due: day, cents: number }',
    start({ name: 'lines', schema: { type: 'array', items: line } }),
    forEach('one', 'lines', [end('one')]),
  ],
  ['number', call('twice', { n: '1' }, 'r'), end('r + twice(2)')],
  ['number', end('[{ n: 1 }].filter((o) => o.n > 0).reduce((total, o) => total + o.n, 0)')],
  ['number', http('https://example.com'), end('reply.status')],
  ['text', onError(act('1'), [end('error.message')])],
  ['unknown', start('anything'), end('anything.length')],
])('the result is a %s: %j', (expected, ...items) => {
  const types = typesOf(project(named('main', ...items), twice));
  expect(spelled(types.resultOf('main'), types)).toBe(expected);
});

const bitsByKind = { string: ANY_TEXT, Date: bits.date, Map: bits.other, Set: bits.other };

function fits(value, type, types, depth = 0) {
  if (type.bits === bits.unknown || depth > 5) return true;
  const kind = kindOf(value);
  if (!type.mayBe(bitsByKind[kind] ?? bits[kind])) return false;
  if (kind === 'string' && type.kind === 'day') return /^\d{4}-\d\d-\d\d$/.test(value);
  if (kind === 'list') return value.every((item) => fits(item, types.itemOf(type), types, depth + 1));
  if (kind !== 'object') return true;
  const keys = new Set([...Object.keys(value), ...types.keysOf(type).names]);
  return [...keys].every((key) => fits(value[key], types.valueOf(type, key), types, depth + 1));
}

// `#` stands for any expression, and `@` for a variable.
const leaves = [
  '@',
  '@',
  '@',
  '@',
  '1',
  '0',
  '"a"',
  'true',
  'null',
  '[1, 2]',
  '[]',
  '{ k: 1 }',
  '"2027-01-31"',
  '2n',
  'given',
];
const forms =
  `[#] | [#, #] | [...#, #] | ({ k: # }) | ({ k: #, j: # }) | ({ ...#, j: # }) | ({ [#]: # }) | (# + #) | (# - #) | (# && #) | (# || #) | (# ?? #)
  | (# ? # : #) | @.k | @?.j | @[0] | @[#] | @.length | @.push(#) | @.pop() | @.fill(#) | @.splice(0, 1, #) | @.concat(#) | @.slice(1) | @.flat() | @.at(0)
  | @.map((x) => #) | @.map((x) => [x, #]) | @.flatMap((x) => #) | @.filter((x, i, all) => i > 0 || all.push(#)) | @.find((x) => #)
  | @.reduce((sum, x) => sum + x, #) | @.reduce((all, x) => [...all, x], []) | @.with(0, #) | @.map(same) | Object.assign(@, #) | Object.values(#) | Array.from(#)
  | (delete @.k) | same(#) | change(#, #) | typed(#) | ((x) => x.push(#))(@) | [...new Set(#)] | new Map([[1, @]]).get(1).push(#) | max(#) | min(#, #) | sum(#)
  | sorted(#) | unique(#) | Array(#) | -# | typeof # | JSON.parse(JSON.stringify(#))`

    .split(/\s\|\s/)
    .map((form) => form.trim());

function randomItems(numbers) {
  const pick = (list) => list[numbers.pop() % list.length];
  const variable = () => pick(['a', 'b', 'c']);
  const fill = (form, depth) =>
    form.replace(/[#@]/g, (mark) => (mark === '@' ? variable() : expression(depth - 1)));
  const expression = (depth) => fill(pick(depth <= 0 ? leaves : pick([leaves, forms, forms])), depth);
  const item = (depth) =>
    pick([
      () => assign(variable(), expression(2)),
      () => assign(variable(), expression(1)),
      () =>
        assign(
          fill(pick(['@.k', '@[0]', '@[2]', '[@, @]', '{ k: @ = # }', '@.k.k', '@[0][0]']), 1),
          expression(1),
        ),
      () => act(expression(2)),
      () => call('change', { target: variable(), value: expression(0) }, variable()),
      () => (depth > 0 ? when(expression(1), items(depth - 1), items(depth - 1)) : ask(variable())),
      () => (depth > 0 ? count('round_', 1, 2, items(depth - 1)) : act('1')),
      () => forEach(variable(), expression(1), depth > 0 ? items(depth - 1) : []),
    ])();
  // Most random steps fail, and the run goes on past them.
  const items = (depth) => Array.from({ length: pick([1, 2, 4]) }, () => onError(item(depth), []));
  return [
    ...['a', 'b', 'c'].map((name) =>
      assign(name, pick(['[1]', '[[1]]', '{ k: [1] }', '{ k: 1 }', '1', '"a"', '[{ k: 1 }]'])),
    ),
    ...items(1),
    ...items(1),
    end('{ a, b, c }'),
  ];
}

const callees = [
  named('same', start('value'), end('value')),
  named(
    'change',
    start('target', 'value'),
    onError(act('target.push(value)'), [assign('target.k', 'value')]),
    end('[target]'),
  ),
  named(
    'typed',
    start({ name: 'list', schema: { type: 'array', items: { type: 'number' } } }),
    act('list.push("a")'),
    end('list'),
  ),
];

test('no run contradicts an inferred type', async () => {
  const runs = Number(process.env.TYPE_RUNS ?? 300);
  let [finished, known] = [0, 0];
  await fc.assert(
    fc.asyncProperty(
      fc.noShrink(fc.array(fc.noBias(fc.nat()), { minLength: 1500, maxLength: 1500 })),
      async (numbers) => {
        const items = randomItems([...numbers]);
        const flows = project(named('main', start({ name: 'given', default: '[1]' }), ...items), ...callees);
        const { result, error } = await run(flows, { maxSteps: 300, ask: () => '7' });
        if (error) return;
        const types = typesOf(flows);
        finished++;
        known += ['a', 'b', 'c'].filter(
          (name) => types.valueOf(types.resultOf('main'), name).kind !== 'unknown',
        ).length;
        const isSound = fits(result, types.resultOf('main'), types);
        expect(isSound, isSound ? '' : JSON.stringify(flows.flows[0].nodes.map(({ data }) => data))).toBe(
          true,
        );
      },
    ),
    { seed: 1, numRuns: runs },
  );
  // It would also pass if no flow ran, or if every type were unknown.
  expect(finished).toBeGreaterThan(runs * 0.7);
  expect(known).toBeGreaterThan(finished / 2);
});
