import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fileOf, stepline } from '../support/cli.ts';
import { examplePath, exampleText } from '../support/examples.ts';
import { assign, flow } from '../support/flows.ts';
import { largeFlows } from '../support/largeFlows.ts';

test.each([
  ['js', /^export function main\(\) \{/],
  ['ts', /const a: number = 100;/],
  ['mermaid', /^flowchart TD/],
  ['svg', /^<svg /],
  ['json', exampleText('hello')],
])('export --to %s writes to stdout', async (format, text) => {
  expect((await stepline(['export', examplePath('hello'), '--to', format])).stdout).toMatch(text);
});

test('a diagram that Mermaid would refuse is written, with a warning', async () => {
  const exported = (edges) =>
    stepline(['export', fileOf(largeFlows['a long chain'](edges)), '--to', 'mermaid']);
  expect(await exported(500)).toMatchObject({ status: 0, stderr: '' });
  expect(await exported(501)).toEqual({
    status: 0,
    stdout: expect.stringContaining('n500 --> n501'),
    stderr: expect.stringMatching(/^warning: .*more than 500 edges, and this diagram has 501/),
  });
});

test('code that is exported, imported and run gives the same output', async () => {
  const [code, again] = [fileOf('', 'primes.mjs'), fileOf('')];
  await stepline(['export', examplePath('primes'), '--to', 'js', '-o', code]);
  expect(await stepline(['import', code, '-o', again])).toEqual({ status: 0, stdout: '', stderr: '' });
  const original = await stepline(['run', examplePath('primes')]);
  expect(original).toMatchObject({ status: 0, stdout: expect.stringContaining('2,3,5,7') });
  expect(await stepline(['run', again])).toEqual(original);
});

test('a refusal names its place, and leaves the output file as it was', async () => {
  const output = fileOf('kept');
  expect(await stepline(['export', fileOf(flow(assign('a', ''))), '--to', 'js', '-o', output])).toMatchObject(
    { status: 1, stderr: expect.stringContaining('(n1) › Value') },
  );
  expect(await stepline(['import', fileOf('\nclass A {}', 'a.js'), '-o', output])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a.js: Line 2'),
  });
  expect(await stepline(['import', fileOf('', 'a.py')])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('.fprg'),
  });
  expect((await stepline(['export', examplePath('hello'), '--to', 'pdf'])).status).toBe(2);
  expect(readFileSync(output, 'utf8')).toBe('kept');
});

test('a Flowgorithm file with a shape that has no equal is imported, and the shape is named', async () => {
  const xml =
    '<flowgorithm><function name="Main"><body><turn expression="90"/></body></function></flowgorithm>';
  expect(await stepline(['import', fileOf(xml, 'turtle.fprg')])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('"name": "turtle"'),
    stderr: expect.stringContaining('Flowgorithm turn'),
  });
});
