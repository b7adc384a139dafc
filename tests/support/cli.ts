import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const cliPath = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
export const examplesFolder = fileURLToPath(new URL('../../examples/', import.meta.url));

const folder = mkdtempSync(join(tmpdir(), 'stepline-test-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

/** Writes text, bytes or a project to a temporary file, and returns its path. */
export function fileOf(content, name = 'test.flow.json') {
  const path = join(mkdtempSync(join(folder, 'case-')), name);
  writeFileSync(
    path,
    typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
  );
  return path;
}

/** Runs the built command line to its end. */
export async function stepline(args, { stdin = '', env = {}, cwd = '.' } = {}) {
  const child = spawn(process.execPath, [cliPath, ...args], { cwd, env: { ...process.env, ...env } });
  const texts = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('utf8').on('data', (text) => (texts[name] += text));
  child.stdin.on('error', () => undefined).end(stdin);
  const [status] = await once(child, 'close');
  return { status, ...texts };
}

/** `--timeout` counts a run's start-up too, so on a busy machine a run needs a longer one to get as far. */
export async function withShortestTimeout(runFor, gotFarEnough) {
  const outcome = await runFor('1');
  return gotFarEnough(outcome) ? outcome : runFor('15');
}

/** Starts `stepline edit` on a free port. */
export async function startEditor(...args) {
  const child = spawn(process.execPath, [cliPath, 'edit', ...args, '--port', '0', '--no-open'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [text] = await once(child.stdout.setEncoding('utf8'), 'data');
  return { url: /http:\S+/.exec(text)[0], stop: () => child.kill() };
}
