import { afterAll, expect, test } from 'vitest';
import { testOfRun } from '../../../src/engine/testing/testOfRun.ts';
import { run, runTests } from '../../../src/index.ts';
import { errorOf, flow, http, log, logsOf, onError } from '../../support/flows.ts';
import { json, mockServer } from '../../support/mockServer.ts';
import { record } from '../../support/replay.ts';

const server = await mockServer((response, { url, body, headers }) => {
  if (url === '/login') response.writeHead(302, { location: '/private', 'set-cookie': 'session=s3' }).end();
  else if (url === '/moved') response.writeHead(302, { location: '/private' }).end();
  else if (url === '/private') response.writeHead(401, { 'set-cookie': 'seen=1' }).end();
  else if (url === '/json') json(response, JSON.parse(body), 400);
  else response.writeHead(400).end(body + (headers['x-key'] ?? ''));
});
afterAll(server.close);

const reasonFor = async (path, body, more = {}, options?) =>
  (
    await errorOf(
      flow(http(server.url + path, { method: 'POST', body: JSON.stringify(body), ...more })),
      options,
    )
  ).message.replace('The server answered with status 400', '');

test.each([
  [
    '/json',
    { trace: 1, error: 'invalid_client', error_description: 'No such client' },
    ': "invalid_client: No such client".',
  ],
  ['/json', { errors: [{ message: 'Too long' }] }, ': "Too long".'],
  ['/json', { ok: false }, ': "{"ok":false}".'],
  ['/json', {}, '.'],
  ['/text', 'Bad\n\u001b[31mthing', ': "Bad [31mthing".'],
  ['/text', '<html><title>Bad Gateway</title><p>…', ': "Bad Gateway".'],
  ['/text', 'a'.repeat(999), `: "${'a'.repeat(200)}…".`],
])('a failing status quotes the start of the reason: %#', async (path, body, reason) => {
  expect(await reasonFor(path, body)).toBe(reason);
});

test('a secret in the reason is redacted, also where the quote is cut', async () => {
  const withKey = (before) =>
    reasonFor(
      '/text',
      before,
      { headers: { 'x-key': '{{ secrets.KEY }}' } },
      { secrets: { KEY: 'hunter2-hunter2' } },
    );
  expect(await withKey('Bad key ')).toBe(': "Bad key [secret]".');
  expect(await withKey(`${'a'.repeat(195)} `)).toMatch(/a \[sec…"\.$/);
});

test('a failing status says when a redirect before it set a cookie', async () => {
  expect((await errorOf(flow(http(`${server.url}/login`)))).message).toMatch(
    /401\. This came after a redirect that set a cookie.*"Follow redirects"/,
  );
  expect((await errorOf(flow(http(`${server.url}/moved`)))).message).toBe(
    'The server answered with status 401.',
  );
  const caught = flow(onError(http(`${server.url}/login`), [log('{{ Object.keys(error).join() }}')]));
  expect(await logsOf(caught)).toEqual(['name,code,message,status,headers,body,cookies']);
});

test.each(['/login', '/{{ [][0] }}'])('a test made from a run that failed at %s passes', async (path) => {
  const flows = flow(http(server.url + path));
  const recording = await record(flows);
  flows.flows[0].tests = [testOfRun('it', recording, recording.journal, await run(flows), [])];
  expect(await runTests(flows)).toMatchObject({ passed: 1 });
});
