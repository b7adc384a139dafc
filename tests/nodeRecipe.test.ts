// Follows "Adding a node type" in docs/architecture.md, in a copy of the source.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { runnerImport } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { flow, node } from './support/flows.ts';

const copy = mkdtempSync(join(tmpdir(), 'stepline-recipe-'));
const recipe = readFileSync('docs/architecture.md', 'utf8').split('## Adding a node type')[1];
/** Each block of code starts with a comment that names its file. */
const steps = [...recipe.matchAll(/^```(\w+)\n\/\/ (\S+)\n([^]*?)^```/gm)].map(
  ([, language, path, code]) => ({ language, path, code }),
);

/** Adds each `+` line of a diff after the line that stands above it. */
function patched(text, diff) {
  let above;
  for (const line of diff.trimEnd().split('\n')) {
    const code = `${line.slice(1)}\n`;
    if (line.startsWith('+')) text = text.replace(above, () => above + code);
    expect(text).toContain(code);
    above = code;
  }
  return text;
}

beforeAll(() => {
  for (const path of ['src', 'examples', 'scripts', 'package.json', 'tsconfig.json'])
    cpSync(path, join(copy, path), { recursive: true });
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'), 'junction');
  for (const { language, path, code } of steps)
    writeFileSync(join(copy, path), language === 'diff' ? patched(readFileSync(path, 'utf8'), code) : code);
});
afterAll(() => rmSync(copy, { recursive: true }));

const load = async (path) =>
  (await runnerImport(join(copy, path), { root: copy, configFile: false, logLevel: 'error' })).module;
const runInCopy = (...args) => spawnSync(process.execPath, args, { cwd: copy, encoding: 'utf8' });

test('the recipe changes five files, and they pass the type checker', () => {
  expect(steps).toHaveLength(5);
  expect(runInCopy('node_modules/typescript/bin/tsc')).toMatchObject({ stdout: '', status: 0 });
});

test('the new type is checked, run and exported', async () => {
  const [{ check, run }, { toJavaScript }] = await Promise.all([
    load('src/index.ts'),
    load('src/convert/index.ts'),
  ]);
  const beeping = flow(node('beep', { times: '1 + 2' }));
  expect((await run(beeping)).logs).toEqual(['beep × 3']);
  expect(check(flow(node('beep', { times: 'often' })))).toMatchObject([
    { severity: 'error', field: 'times' },
  ]);
  expect(toJavaScript(beeping)).toContain('console.log("beep ×", 1 + 2)');
});

test('its texts are in English where they are not translated, and the check lists them', async () => {
  expect(runInCopy('scripts/translations.mjs', '--strict')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/de\.json lacks .*node\.beep, node\.beep\.help, field\.times/),
  });
  const { withEnglishFallback } = await load('src/ui/messages/en.ts');
  const german = JSON.parse(readFileSync('src/ui/translations/de.json', 'utf8'));
  expect(withEnglishFallback(german)).toMatchObject({ 'node.beep': 'Beep', 'node.end': 'Ende' });
});
