import { strictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { assign, flow, forEach, log, start, when } from '../support/flows.ts';
import { heading, inFreshProcess, report } from './measure.ts';
import { chain, nesting } from './scale.ts';

/** The first release, whose checker knew no types. */
const BASELINE = '97ad4f0';
const PROCESSES = 5;

/** Ten nodes of everyday work over and over, on a few variables that many nodes assign. */
const rules = (size) =>
  flow(
    start({ name: 'lines', type: 'list' }),
    assign('total', '0'),
    ...Array.from({ length: size / 10 }, (_, n) => [
      assign(`order${n}`, `{ id: ${n}, rate: 0.19, tags: ["a", "b"] }`),
      assign('prices', 'lines.map((line) => line.price * line.count)'),
      forEach('price', 'prices', [assign('total', `total + price * order${n}.rate`)]),
      when(
        `total > 100 && order${n}.tags.includes("a")`,
        [assign('label', '"large"')],
        [assign('label', '"small"')],
      ),
      assign('total', 'Math.round(total * 100) / 100'),
      log('The {{ label }} order costs {{ total }}.'),
      log(`That was part ${n}.`),
    ]).flat(),
  );

async function buildBaseline(folder) {
  execFileSync('tar', ['-x', '-C', folder], {
    input: execFileSync('git', ['archive', BASELINE, 'src', 'package.json'], { maxBuffer: 1e8 }),
  });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  await build({
    root: folder,
    configFile: false,
    logLevel: 'error',
    build: { ssr: 'src/index.ts', target: 'es2023' },
  });
  return pathToFileURL(join(folder, 'dist/index.js')).href;
}

function timeChecking(library, file) {
  const { time, value } = inFreshProcess(
    `const { check, parseProject } = await import(input.library);
     const project = parseProject(JSON.stringify(input.file));
     return timed(() => check(project).filter(({ severity }) => severity === 'error').length, 3)`,
    { library, file },
  );
  strictEqual(value, 0);
  return time;
}

export async function benchChecking() {
  const folder = mkdtempSync(join(tmpdir(), 'stepline-baseline-'));
  try {
    const libraries = [pathToFileURL('dist/library/index.js').href, await buildBaseline(folder)];
    heading('Check', 'with types', 'first release');
    for (const [name, shape] of Object.entries({ 'a long chain': chain, 'deep nesting': nesting, rules })) {
      for (const size of [5000, 50_000]) {
        const file = shape(size);
        const rounds = Array.from({ length: size > 5000 ? 2 : PROCESSES }, () =>
          libraries.map((library) => timeChecking(library, file)),
        );
        const [now, then] = [0, 1].map((index) => Math.min(...rounds.map((times) => times[index])));
        report(`${name}, ${size.toLocaleString('en')} nodes`, now, then, { target: 1.5 });
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
