import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { transformWithOxc } from 'vite';
import { expect, test } from 'vitest';
import { toJavaScript } from '../../src/convert/index.ts';
import { check } from '../../src/index.ts';
import { fileOf } from '../support/cli.ts';
import { runInV8 } from '../support/exported.ts';
import {
  act,
  ask,
  assign,
  call,
  end,
  flow,
  forEach,
  http,
  log,
  named,
  project,
  start,
  when,
} from '../support/flows.ts';
import { randomTypedProject } from '../support/randomTypedFlows.ts';

const typeScriptOf = (flows) => toJavaScript(flows, { typescript: true });
const line = {
  type: 'object',
  properties: { qty: { type: 'integer' }, price: { type: 'number' } },
  required: ['qty', 'price'],
};
const lines = start({ name: 'lines', schema: { type: 'array', items: line } });

const known = [
  ['all: number[] = []', flow(assign('all', '[]'), act('all.push(1)'), end('all[0] * 2'))],
  [
    '(lines: { qty: number; price: number }[]): number',
    flow(lines, end('sum(lines, (one) => one.qty * one.price)')),
  ],
  [
    'lines.filter(one => one.qty > 1).map(({ price }) => price)',
    flow(lines, end('lines.filter((one) => one.qty > 1).map(({ price }) => price)')),
  ],
  [
    'reduce<number>((total, one) => total + one.qty, 0)',
    flow(lines, end('lines.reduce((total, one) => total + one.qty, 0)')),
  ],
  ['one.qty > 1)!.price', flow(lines, end('lines.find((one) => one.qty > 1).price'))],
  ['(one => one.qty > 1)?.price ?? 0', flow(lines, end('lines.find((one) => one.qty > 1)?.price ?? 0'))],
  ['for (const { qty } of lines)', flow(lines, forEach('{ qty }', 'lines', [log('{{ qty.toFixed(1) }}')]))],
  ['main(): Promise<number>', flow(ask('n', 'integer'), end('n'))],
  ['main(): void', flow(log('a'))],
  ['main(): string | undefined', flow(when('Math.random() > 0.5', [end('"a"')]))],
  ['{ "first name": string; "1": number }', flow(end('{ "first name": "Ada", 1: 2 }'))],
  ['o: { a: number; b?: string }', flow(assign('o', '{ a: 1 }'), assign('o.b', '"x"'), end('o.b.length'))],
  [
    'counts: Record<string, number>',
    flow(assign('counts', '{}'), forEach('c', '"abc"', [assign('counts[c]', '(counts[c] ?? 0) + 1')])),
  ],
  ['x: number | string', flow(assign('x', '"1"'), assign('x', 'x.length'), end('x * 2'))],
  ['[a, b]: [number, number]', flow(assign('[a, b]', '[1, 2]'), end('a + b'))],
  [
    'got: number[] = pair()',
    project(named('main', call('pair', {}, 'got'), end('got[0]')), named('pair', end('[1, 2]'))),
  ],
];

const wide = `{ ${Array.from({ length: 200 }, (_, index) => `k${index}: ${index}`).join(', ')} }`;
const partlyKnown = [
  ['reply: { status: number;', flow(http('https://example.com'), end('reply.status + reply.body.n'))],
  [
    'node: { next: any }',
    flow(assign('node', '{}'), assign('node.next', 'node'), end('node.next.next === node')),
  ],
  [
    'deep: any[][][][][] =',
    flow(assign('deep', `${'['.repeat(30)}1${']'.repeat(30)}`), end('deep[0][0].length')),
  ],
  ['wide: Record<string, number>', flow(assign('wide', wide), end('wide.k7'))],
  ['o: Record<string, any>', flow(assign('o', '{ toString: 1 }'), end('o.toString + 1'))],
  [
    '[("a" as string)]: 2',
    flow(assign('n', '1'), end('[{ a: 1, a: 2, 1n: 3 }, (n, n), n === [], "a" && n]')),
  ],
  ['(o as any)?.a.b', flow(assign('o', 'Math.PI > 4 ? { a: 1 } : null'), end('o?.a.b'))],
];

test.each(known)('known types need no any: %s', (expected, flows) => {
  const [functions] = typeScriptOf(flows).split('export default');
  expect(functions).toContain(expected);
  expect(functions).not.toMatch(/\bany\b/);
});

test.each(partlyKnown)('what is known is declared: %s', (expected, flows) => {
  expect(typeScriptOf(flows)).toContain(expected);
});

const random = fc
  .sample(randomTypedProject, { seed: 1, numRuns: 100 })
  .filter((flows) => check(flows).every(({ severity }) => severity !== 'error'));

test('tsc --strict accepts it all, and holds a caller to the types', () => {
  const sources = [...[...known, ...partlyKnown].map(([, flows]) => flows), ...random].map(typeScriptOf);
  sources[1] += '// @ts-expect-error\nmain([{ qty: "1", price: 2 }]);\n';
  const folder = dirname(fileOf(''));
  const files = sources.map((_source, index) => join(folder, `typed${index}.ts`));
  files.forEach((file, index) => writeFileSync(file, sources[index]));
  const tsc = join(process.cwd(), 'node_modules/typescript/bin/tsc');
  const { stdout, status } = spawnSync(
    process.execPath,
    [tsc, '--strict', '--noEmit', '--target', 'es2023', ...files],
    { cwd: folder, encoding: 'utf8' },
  );
  expect([stdout, status]).toEqual(['', 0]);
});

test('with its types taken off, it does what the JavaScript does', async () => {
  const waitless = random.filter((flows) => !toJavaScript(flows).includes('await'));
  expect(waitless.length).toBeGreaterThan(40);
  for (const flows of waitless) {
    const { code } = await transformWithOxc(typeScriptOf(flows), 'flow.ts');
    expect(runInV8(code, 'main'), code).toEqual(runInV8(toJavaScript(flows), 'main'));
  }
});
