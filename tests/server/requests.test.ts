import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { stepline, fileOf } from '../support/cli.ts';
import { ask, end, flow, named, project, start } from '../support/flows.ts';
import { newPlace, stopAll } from '../support/server.ts';

const form = { 'content-type': 'application/x-www-form-urlencoded' };
const packed = (encoding) => ({ 'content-encoding': encoding });
const typed = (type) => ({ 'content-type': type });
const JSON_TEXT = '{"n":20,"word":"ä=&"}';

let server;
const send = (method, path, bytes, headers?) =>
  server.send(method, path, new Blob([bytes]).stream(), headers);
const call = async (bytes, headers) =>
  (await send('POST', '/projects/echo/flows/main/runs', bytes, headers)).body;

beforeAll(async () => {
  server = await (
    await newPlace()
  ).serve(['--max-body', '2000', '--hide-flows'], { env: { TZ: 'Europe/Berlin' } });
  await server.publish(
    'echo',
    flow(start({ name: 'n', type: 'number' }, { name: 'word', type: 'string' }), end('[n, word]')),
  );
}, 60_000);
afterAll(stopAll);

test.each([
  ['gzip', gzipSync(JSON_TEXT), packed('GZIP')],
  ['gzip that is not announced', gzipSync(JSON_TEXT), {}],
  ['deflate', deflateSync(JSON_TEXT), packed('deflate')],
  ['Brotli', brotliCompressSync(JSON_TEXT), packed('br')],
  ['a form', 'n=20&word=%C3%A4=%26', form],
  ['a gzipped form', gzipSync('n=20&word=ä%3D%26&'), { ...form, ...packed('gzip') }],
  ['UTF-16', Buffer.from(JSON_TEXT, 'utf16le'), typed('application/json; charset=utf-16')],
  ['JSON that is called a form, as by curl -d', JSON_TEXT, form],
  ['JSON that is called XML in Latin-1', JSON_TEXT, typed('text/xml; charset=iso-8859-1')],
  ['JSON that is called gzip', JSON_TEXT, packed('gzip')],
  ['JSON with a charset as its encoding', JSON_TEXT, packed('utf-8')],
])('%s is read', async (_name, bytes, headers) => {
  expect((await call(bytes, headers)).result).toEqual([20, 'ä=&']);
});

test.each([
  [
    'gzip that unpacks past the limit',
    gzipSync(' '.repeat(1e6)),
    packed('gzip'),
    'request-too-large',
    '2,000',
  ],
  ['Brotli that does', brotliCompressSync(' '.repeat(2001)), packed('br'), 'request-too-large', '2,000'],
  ['gzip that is cut off', gzipSync(JSON_TEXT).subarray(0, -4), packed('gzip'), 'request-damaged', 'gzip'],
  ['zstd', Buffer.from('28b52ffd', 'hex'), packed('zstd'), 'request-encoding', 'zstd'],
  [
    'multipart',
    '--x\r\n\r\n20\r\n--x--',
    typed('multipart/form-data; boundary=x'),
    'request-type',
    'multipart/form-data',
  ],
  ['XML', '<n>20</n>', typed('application/xml'), 'request-type', 'application/xml'],
  [
    'Latin-1',
    Buffer.from(JSON_TEXT, 'latin1'),
    typed('application/json; charset="ISO-8859-1"'),
    'request-type',
    'iso-8859-1',
  ],
  ['a form in Latin-1', 'n=1&word=%E4', form, 'request-form', '"word"'],
  ['a form with a field twice', 'n=1&n=2', form, 'request-form', '"n"'],
  ['a form with text for a number', 'n=many&word=', form, 'input-unreadable', '"n"'],
  ['a form with an unknown field', '__proto__=1', form, 'input-unknown', '__proto__'],
  ['broken JSON from curl -d', '{word:"a=b"}', form, 'request-not-json', 'JSON'],
])('%s is refused by its name', async (_name, bytes, headers, code, word) => {
  expect(await call(bytes, headers)).toMatchObject({ code, detail: expect.stringContaining(word) });
});

test('the other routes read forms and gzip too', async () => {
  const published = await send(
    'PUT',
    '/projects/ask',
    gzipSync(JSON.stringify(flow(ask('a'), end('a')))),
    packed('gzip'),
  );
  expect(published.status).toBe(201);
  const { id, waitingFor } = (await server.call('ask')).body;
  expect(
    (await send('POST', `/runs/${id}/answer`, `answer=1.50&step=${waitingFor.step}`, form)).body.result,
  ).toBe('1.50');
  expect((await send('POST', '/tokens', 'role=runner&name=7', form)).body).toMatchObject({
    role: 'runner',
    name: '7',
  });
  const schedule = await send(
    'PUT',
    '/projects/echo/schedules/a',
    'cron=0+0+1+1+*&inputs={"n":1,"word":""}',
    form,
  );
  expect(schedule.body).toMatchObject({ cron: '0 0 1 1 *', inputs: { n: 1 } });
});

test('a test that passes in Berlin is refused with the zone in which it failed', async () => {
  const local = project({
    ...named('main', end('new Date(0).getHours()')),
    tests: [{ expect: { result: 1 } }],
  });
  expect((await stepline(['test', fileOf(local)], { env: { TZ: 'Europe/Berlin' } })).status).toBe(0);
  expect((await server.send('PUT', '/projects/local', local)).body).toMatchObject({
    status: 422,
    detail: expect.stringContaining('time zone UTC'),
    params: { timeZone: 'UTC' },
  });
});

test('--hide-flows describes the flows only to a caller with a token', async () => {
  const { token } = (await server.send('POST', '/tokens', { role: 'runner' })).body;
  const seenBy = async (caller) => {
    const { status, text } = await server.as(caller).send('GET', '/openapi.json');
    return [status, text.includes('/projects/echo/')];
  };
  expect([await seenBy(), await seenBy('wrong'), await seenBy(token)]).toEqual([
    [200, false],
    [200, false],
    [200, true],
  ]);
});

test("an idle connection is kept for longer than a balancer's minute", async () => {
  const { headers } = await server.send('GET', '/health');
  expect(Number(/timeout=(\d+)/.exec(headers.get('keep-alive'))[1])).toBeGreaterThan(60);
});

test('strangers who use up the rate of their address stop neither health nor the holder of a token', async () => {
  const statusOf = async (client, path) => (await client.send('GET', path)).status;
  const stranger = server.as();
  while ((await Promise.all(Array.from({ length: 50 }, () => statusOf(stranger, '/me')))).at(-1) !== 429);
  expect([
    await statusOf(stranger, '/health'),
    await statusOf(server, '/openapi.json'),
    await statusOf(server, '/nothing'),
  ]).toEqual([200, 200, 404]);
});
