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
  count,
  assign,
  call,
  end,
  forEach,
  http,
  named,
  onError,
  project,
  start,
  when,
} from '../support/flows.ts';
import { randomTypedProject } from '../support/randomTypedFlows.ts';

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

test('no run contradicts an inferred type', async () => {
  const runs = Number(process.env.TYPE_RUNS ?? 300);
  let [finished, known] = [0, 0];
  await fc.assert(
    fc.asyncProperty(randomTypedProject, async (flows) => {
      const { result, error } = await run(flows, { maxSteps: 300, ask: () => '7' });
      if (error) return;
      const types = typesOf(flows);
      finished++;
      known += ['a', 'b', 'c'].filter(
        (name) => types.valueOf(types.resultOf('main'), name).kind !== 'unknown',
      ).length;
      const isSound = fits(result, types.resultOf('main'), types);
      expect(isSound, isSound ? '' : JSON.stringify(flows.flows[0].nodes.map(({ data }) => data))).toBe(true);
    }),
    { seed: 1, numRuns: runs },
  );
  // It would also pass if no flow ran, or if every type were unknown.
  expect(finished).toBeGreaterThan(runs * 0.7);
  expect(known).toBeGreaterThan(finished / 2);
});
