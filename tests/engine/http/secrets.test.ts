import { afterAll, expect, onTestFinished, test } from 'vitest';
import { run } from '../../../src/index.ts';
import { ask, end, errorOf, flow, http, log, resultOf } from '../../support/flows.ts';
import { json, mockServer } from '../../support/mockServer.ts';
import { record } from '../../support/replay.ts';
import { newPlace, stopAll } from '../../support/server.ts';

afterAll(stopAll);

async function mock(answer) {
  const server = await mockServer(answer);
  onTestFinished(server.close);
  return server;
}

/** What a flow sees of `body` after it has sent the secret. */
async function seenOf(secret, body) {
  const { url } = await mock((response) => json(response, body));
  const sending = flow(http(url, { headers: { 'X-Key': '{{ secrets.KEY }}' } }), end('reply.body'));
  return resultOf(sending, { secrets: { KEY: secret } });
}

test.each([
  ['2345', { total: 12345, price: 2345.5, text: 'order 123456', id: 'A-2345-B', 23456: 1 }],
  ['test', { latest: 'contest', testing: true }],
  ['1', [10, 21, '1.5']],
])('the secret %s leaves other data as it is', async (secret, body) => {
  expect(await seenOf(secret, body)).toEqual(body);
});

test.each([
  ['2345', 'wrong PIN: 2345.', 'wrong PIN: [secret].'],
  ['2345', 2345, '[secret]'],
  ['sk_live_a1b2c3', 'xsk_live_a1b2c3x', 'x[secret]x'],
  ['a b&c"d', ['a%20b%26c%22d', 'a+b%26c%22d', 'a b&amp;c&quot;d'], ['[secret]', '[secret]', '[secret]']],
  ['sk_live_a1b2c3', { sk_live_a1b2c3: 1 }, { '[secret]': 1 }],
])('the secret %s is blanked in %j', async (secret, body, seen) => {
  expect(await seenOf(secret, body)).toEqual(seen);
});

test('a Basic header that comes back is blanked', async () => {
  const { url } = await mock((response, { headers }) => json(response, headers.authorization));
  const sending = flow(
    http(url, { basicAuth: { user: 'a', password: '{{ secrets.KEY }}' } }),
    end('reply.body'),
  );
  expect(await resultOf(sending, { secrets: { KEY: 'sesame' } })).toBe('Basic [secret]');
});

const KEY = 'k3y/with+signs';
/** Each page links to the next with the key in the link, and refuses a wrong key. */
const pages = () =>
  mock((response, { url, headers }) => {
    const query = new URL(url, 'http://pages').searchParams;
    const next = `http://${headers.host}/?page=2&key=${encodeURIComponent(KEY)}`;
    json(response, { page: query.get('page'), next }, query.get('key') === KEY ? 200 : 401);
  });
const paging = (url, ...between) =>
  flow(
    http(`${url}/?page=1&key={{ secrets.KEY }}`),
    log('{{ reply.body.next }}'),
    ...between,
    http('{{ reply.body.next }}'),
    end('reply.body.page'),
  );

function expectLinkWithoutKey(stored) {
  expect(JSON.stringify(stored)).toContain('page=2&key=');
  expect(JSON.stringify(stored)).not.toContain('k3y');
}

test('a link that repeats the secret works, and the secret is neither shown nor stored', async () => {
  const { url } = await pages();
  expect(await run(paging(url), { secrets: { KEY } })).toMatchObject({
    result: '2',
    logs: [`${url}/?page=2&key=[secret]`],
  });
  expectLinkWithoutKey(await record(paging(url), { secrets: { KEY } }));
});

test('such a link still works after the server has parked the run and restarted', async () => {
  const [{ url }, place] = [await pages(), await newPlace()];
  const serve = () => place.serve(['--allow-host', '127.0.0.1'], { env: { STEPLINE_SECRET_KEY: KEY } });
  const first = await serve();
  await first.publish('pages', paging(url, ask('go')));
  const id = await first.begin('pages');
  await first.once(id, 'waiting');
  await first.stop();

  const second = await serve();
  await second.send('POST', `/runs/${id}/answer`, { answer: 'yes' });
  expect(await second.once(id, 'ok')).toMatchObject({ result: '2' });
  expectLinkWithoutKey(await place.query('select * from journal'));
});

test('a link that would take the secret to another origin is not sent', async () => {
  const other = await mock((response) => response.end());
  const { url } = await mock((response) =>
    json(response, { next: `${other.url}/?key=${encodeURIComponent(KEY)}` }),
  );
  expect(await errorOf(paging(url), { secrets: { KEY } })).toMatchObject({ code: 'http-secret-blanked' });
  expect(other.requests).toEqual([]);
});

test('a form with a secret does not follow a 307 to another origin', async () => {
  const other = await mock((response) => response.end());
  const { url } = await mock((response) => response.writeHead(307, { location: other.url }).end());
  const sending = flow(http(url, { method: 'POST', form: { key: '{{ secrets.KEY }}' } }));
  expect(await errorOf(sending, { secrets: { KEY } })).toMatchObject({ code: 'http-redirect-secret' });
  expect(other.requests).toEqual([]);
});
