import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  chownSync,
  linkSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { saveFile } from '../../src/host/writeFile.ts';
import { cliPath, stepline } from '../support/cli.ts';
import { examplePath, exampleText } from '../support/examples.ts';

const isRoot = process.getuid?.() === 0;
const [US, THEM] = [54_321, 54_322];

/** A file in a folder of its own. */
function oldFile(mode, { folderMode = 0o777, name = 'a.json', text = 'the old text' } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'stepline-save-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, name);
  writeFileSync(path, text);
  chmodSync(path, mode);
  chmodSync(folder, folderMode);
  return path;
}

const beside = (path, name) => join(dirname(path), name);

function stateOf(path) {
  const { mode, uid, gid } = statSync(path);
  return {
    text: readFileSync(path, 'utf8'),
    mode: mode & 0o7777,
    uid,
    gid,
    files: readdirSync(dirname(path)),
  };
}

function expectSaved(path, save = saveFile) {
  const before = stateOf(path);
  save(path, 'new');
  expect(stateOf(path)).toEqual({ ...before, text: 'new' });
}

test.each(['664', '666', '600', '755'])('the mode %s stays, whatever the umask', (mode) =>
  expectSaved(oldFile(parseInt(mode, 8))),
);

test('a file whose name is as long as names may be is saved', () =>
  expectSaved(oldFile(0o644, { name: 'a'.repeat(255) })));

test('a hard link gets the new text too', () => {
  const path = oldFile(0o644);
  linkSync(path, beside(path, 'link'));
  expectSaved(path);
  expect(readFileSync(beside(path, 'link'), 'utf8')).toBe('new');
});

test('a link to a missing file creates that file, and a circle of links is refused', () => {
  const path = oldFile(0o644);
  const [link, circle] = [beside(path, 'link'), beside(path, 'circle')];
  symlinkSync('missing', link);
  symlinkSync('circle', circle);
  saveFile(link, 'new');
  expect([lstatSync(link).isSymbolicLink(), readFileSync(beside(path, 'missing'), 'utf8')]).toEqual([
    true,
    'new',
  ]);
  expect(() => saveFile(circle, 'new')).toThrow('too many symbolic links');
});

test('a command does not write over its own input through a hard link', async () => {
  const path = oldFile(0o644, { text: exampleText('hello') });
  linkSync(path, beside(path, 'link'));
  expect(await stepline(['export', path, '--to', 'js', '-o', beside(path, 'link')])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('the command reads it'),
  });
});

test('a write that fails half way leaves the old text', () => {
  const path = oldFile(0o644);
  linkSync(path, beside(path, 'link'));
  const before = stateOf(path);
  const command = [process.execPath, cliPath, 'export', examplePath('primes'), '--to', 'svg', '-o', path];
  expect(() =>
    execFileSync('sh', ['-c', 'ulimit -f 1; exec "$@"', 'sh', ...command], { stdio: 'pipe' }),
  ).toThrow('file too large');
  expect(stateOf(path)).toEqual(before);
});

// Only root can make a file for another user, and act as a third.
describe.runIf(isRoot)("another user's file", () => {
  function theirs(mode, folderMode?) {
    const path = oldFile(mode, { folderMode });
    chownSync(path, THEM, process.getegid());
    return path;
  }

  function saveAsUs(path, text) {
    process.seteuid(US);
    try {
      saveFile(path, text);
    } finally {
      process.seteuid(0);
    }
  }

  test('stays theirs when root saves it', () => expectSaved(theirs(0o664)));

  test.each([
    ['an open folder', 0o777],
    ['a folder like /tmp', 0o1777],
    ['a folder that we may not write in', 0o555],
  ])('stays theirs when one of its group saves it in %s', (_name, folderMode) =>
    expectSaved(theirs(0o664, folderMode), saveAsUs),
  );

  test('is refused if we may only read it', () => {
    const path = theirs(0o644);
    const before = stateOf(path);
    expect(() => saveAsUs(path, 'new')).toThrow('permission denied');
    expect(stateOf(path)).toEqual(before);
  });
});
