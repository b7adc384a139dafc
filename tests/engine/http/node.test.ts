import { expect, onTestFinished, test } from 'vitest';
import { run } from '../../../src/index.ts';
import { assign, end, errorOf, flow, http, onError, resultOf } from '../../support/flows.ts';
import { json, mockServer } from '../../support/mockServer.ts';

async function mock(answer) {
  const server = await mockServer(answer);
  onTestFinished(server.close);
  return server;
}

/** The reply, or the caught error, of one request. */
const request = (url, data?, options?) =>
  resultOf(flow(onError(http(url, data), [end('error')]), end('reply')), options);
const labelledJson = { 'content-type': 'application/json' };
const secrets = { KEY: 's3cr3t/+ key' };

test('stores the status, the headers and the parsed body', async () => {
  const { url } = await mock((response) => json(response, { a: [1] }, 200, { 'X-Page': '2' }));
  expect(await request(url)).toMatchObject({ status: 200, headers: { 'x-page': '2' }, body: { a: [1] } });
});

test.each([
  [204, 'GET'],
  [201, 'POST'],
  [200, 'HEAD'],
])('an empty %s to %s, labelled JSON, has the body null', async (status, method) => {
  const { url } = await mock((response) => response.writeHead(status, labelledJson).end());
  expect(await request(url, { method })).toMatchObject({ status, body: null });
});

test.each([
  [502, '<h1>Bad gateway</h1>'],
  [200, '{"a": [1'],
])('a %s that is not JSON keeps its status and text', async (status, body) => {
  const { url } = await mock((response) => response.writeHead(status, labelledJson).end(body));
  expect(await request(url)).toMatchObject({ code: 'http-not-json', status, body });
});

test('a status of 400 or more fails the node, and the error holds the reply', async () => {
  const { url } = await mock((response) => json(response, { why: 'gone' }, 404));
  expect(await request(url)).toMatchObject({ code: 'http-status', status: 404, body: { why: 'gone' } });
});

test('399 is the last status that passes', async () => {
  const { url } = await mock((response, asked) => json(response, {}, Number(asked.url.slice(1))));
  expect(await errorOf(flow(http(`${url}/399`)))).toBeUndefined();
  expect(await errorOf(flow(http(`${url}/400`)))).toMatchObject({ code: 'http-status' });
});

test('a whole number that would be rounded keeps its digits', async () => {
  const { url } = await mock((response) =>
    response.writeHead(200, labelledJson).end('[9007199254740993, 9007199254740992, "9007199254740993"]'),
  );
  expect((await request(url)).body).toEqual(['9007199254740993', 9007199254740992, '9007199254740993']);
});

test.each([
  ['; charset=windows-1252', Buffer.from([0x80, 0xfc]), '€ü'],
  ['; charset="Shift_JIS"', Buffer.from([0x82, 0xa0]), 'あ'],
  ['', Buffer.from('€ü'), '€ü'],
  ['; charset=nonsense', Buffer.from('€ü'), '€ü'],
])('text/plain%s is decoded', async (charset, bytes, text) => {
  const { url } = await mock((response) =>
    response.writeHead(200, { 'content-type': `text/plain${charset}` }).end(bytes),
  );
  expect((await request(url)).body).toBe(text);
});

test('a body is encoded once', async () => {
  const { url, requests } = await mock((response) => response.end());
  await request(url, { method: 'post', body: String.raw`{ text: "\"a\" \\ \n 😀" }` });
  expect(JSON.parse(requests[0].body)).toEqual({ text: '"a" \\ \n 😀' });
  expect(requests[0].headers['content-type']).toBe('application/json');
});

test('values are percent-encoded, except a base address at the very start', async () => {
  const { url, requests } = await mock((response) => response.end());
  await run(flow(assign('[base, id]', `["${url}/v1", "a/b?c=d&e"]`), http('{{ base }}/{{ id }}?q={{ id }}')));
  expect(requests[0].url).toBe('/v1/a%2Fb%3Fc%3Dd%26e?q=a%2Fb%3Fc%3Dd%26e');
  expect((await request(`${url}/users/{{ ".." }}/x`)).code).toBe('http-dot-segment');
  expect((await request(url, { headers: { 'X-A': '{{ "a\\r\\nX-B: 1" }}' } })).code).toBe(
    'http-header-value',
  );
  expect((await request('data:text/plain,hello')).code).toBe('http-address');
  expect(requests).toHaveLength(1);
});

test.each([
  [302, 'POST', 'GET'],
  [302, 'PUT', 'PUT'],
  [303, 'PUT', 'GET'],
  [307, 'POST', 'POST'],
])('after a %s, %s goes on as %s', async (status, method, then) => {
  const { url, requests } = await mock((response, _request, index) =>
    response.writeHead(index ? 200 : status, { location: '/next' }).end(),
  );
  await request(url, { method, body: '"x"' });
  expect(requests[1]).toMatchObject({ url: '/next', method: then, body: then === 'GET' ? '' : 'x' });
});

test('a redirect loop is an error', async () => {
  const { url } = await mock((response) => response.writeHead(302, { location: '/' }).end());
  expect((await request(url)).code).toBe('http-redirect-loop');
});

test('no secret reaches a second origin', async () => {
  const second = await mock((response) => response.end());
  const first = await mock((response, { url }) =>
    response.writeHead(307, { location: second.url + url }).end(),
  );
  await request(first.url, { headers: { 'X-Key': 'Key {{ secrets.KEY }}', 'X-Plain': 'yes' } }, { secrets });
  expect(first.requests[0].headers['x-key']).toBe(`Key ${secrets.KEY}`);
  expect(second.requests[0].headers).toMatchObject({ 'x-plain': 'yes' });
  expect(second.requests[0].headers).not.toHaveProperty('x-key');
  expect((await request(`${first.url}/?key={{ secrets.KEY }}`, {}, { secrets })).code).toBe(
    'http-redirect-secret',
  );
  expect(second.requests).toHaveLength(1);
});

test('a secret that the server echoes is blanked out, and a missing one is named', async () => {
  const { url } = await mock((response, echoed) =>
    json(response, [echoed.url, { [echoed.headers['x-key']]: 1 }], 400, {
      'x-echo': echoed.headers['x-key'],
    }),
  );
  const data = { headers: { 'X-Key': '{{ secrets.KEY }}' } };
  expect(await request(`${url}/?k={{ secrets.KEY }}`, data, { secrets })).toMatchObject({
    headers: { 'x-echo': '[secret]' },
    body: ['/?k=[secret]', { '[secret]': 1 }],
  });
  expect((await request(url, data)).message).toContain('STEPLINE_SECRET_KEY');
});

test.each([
  ['never starts', () => {}],
  ['drips', (response) => response.write('…')],
])('the timeout covers a reply that %s', async (_name, answer) => {
  const { url } = await mock(answer);
  expect((await request(url, { timeout: 0.1 })).code).toBe('http-timeout');
});

test('Stop closes the connection, and cannot be caught', async () => {
  const stop = new AbortController();
  const { url, requests } = await mock(() => stop.abort());
  expect((await errorOf(flow(onError(http(url), [])), { signal: stop.signal })).code).toBe('stopped');
  await requests[0].closed;
});

test.each([
  [[503, 503, 200], 3],
  [[404], 1],
  [[200], 1],
  [[429, 408, 500, 500], 4],
])('with 3 retries, the statuses %j take %s requests', async (statuses, total) => {
  const { url, requests } = await mock((response, _request, index) =>
    json(response, {}, statuses[index], { 'retry-after': '0' }),
  );
  expect((await request(url, { retries: 3 })).status).toBe(statuses.at(-1));
  expect(requests).toHaveLength(total);
});

test('Retry-After is honoured, and a dropped connection is tried again', async () => {
  const times = [];
  const { url } = await mock((response, _request, index) => {
    times.push(Date.now());
    if (index === 0) response.destroy();
    else json(response, {}, index === 1 ? 503 : 200, { 'retry-after': '1' });
  });
  expect((await request(url, { retries: 2 })).status).toBe(200);
  expect(times[2] - times[1]).toBeGreaterThanOrEqual(1000);
});

test('a reply that is too large ends the run', async () => {
  const { url } = await mock((response) => response.end(Buffer.alloc(21_000_000)));
  expect((await errorOf(flow(http(url)))).code).toBe('limit-reply');
});
