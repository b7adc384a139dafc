import { once } from 'node:events';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { fileOf, startEditor, stepline } from '../support/cli.ts';
import { exampleText } from '../support/examples.ts';

const hello = exampleText('hello');
const changed = hello.replace('"100"', '"5"');

async function editing(path) {
  const { url, stop } = await startEditor(path);
  onTestFinished(stop);
  const version = (await fetch(`${url}api/file`)).headers.get('etag');
  // Not `fetch`, which will not send a Host header of our choosing.
  const put = async (body, headers = {}, query = '') => {
    const sent = request(`${url}api/file${query}`, {
      method: 'PUT',
      headers: { 'if-match': version, ...headers },
    });
    const [reply] = await once(sent.end(body), 'response');
    return reply.resume().statusCode;
  };
  return { url, put };
}

test('a write keeps a link and the permissions, and leaves nothing beside the file', async () => {
  const path = fileOf(hello);
  const link = join(dirname(path), 'link.json');
  chmodSync(path, 0o600);
  symlinkSync(path, link);
  expect(await (await editing(link)).put(changed)).toBe(200);
  expect(readFileSync(path, 'utf8')).toBe(changed);
  expect([lstatSync(link).isSymbolicLink(), statSync(path).mode & 0o777]).toEqual([true, 0o600]);
  expect(readdirSync(dirname(path))).toHaveLength(2);
});

test('another origin, Host name, version or file, and a text that is no project, are all refused', async () => {
  const path = fileOf(hello);
  const { put } = await editing(path);
  expect(await put(changed, { origin: 'https://other.example' })).toBe(403);
  expect(await put(changed, { host: 'other.example' })).toBe(403);
  expect(await put(changed, { 'if-match': '"old"' })).toBe(412);
  expect(await put(changed, {}, '?path=other.json')).toBe(404);
  expect(await put('{')).toBe(400);
  expect(readFileSync(path, 'utf8')).toBe(hello);
});

test('a file that does not exist is created by the first write', async () => {
  const path = join(dirname(fileOf('')), 'new.flow.json');
  await (await editing(path)).put(hello);
  expect(readFileSync(path, 'utf8')).toBe(hello);
});

test('a file that cannot be read is refused before anything is served', async () => {
  expect(await stepline(['edit', fileOf('{'), '--no-open'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('ends too early'),
  });
});
