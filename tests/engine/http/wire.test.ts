// What goes over the wire and what comes back, in a flow and in its exported code alike.
import { runInNewContext } from 'node:vm';
import { describe, expect, onTestFinished, test } from 'vitest';
import { toJavaScript } from '../../../src/convert/index.ts';
import { assign, end, errorOf, flow, http, onError, resultOf } from '../../support/flows.ts';
import { json, mockServer } from '../../support/mockServer.ts';

async function mock(answer = (response) => response.end()) {
  const server = await mockServer(answer);
  onTestFinished(server.close);
  return server;
}

async function inExportedCode(project) {
  const code = toJavaScript(project).replace(/^export (default main;)?/gm, '');
  const platform = {
    fetch,
    Headers,
    AbortSignal,
    setTimeout,
    TextDecoder,
    TextEncoder,
    URLSearchParams,
    btoa,
  };
  return JSON.parse(await runInNewContext(`${code}\nmain().then(JSON.stringify)`, platform));
}

const FORM = 'application/x-www-form-urlencoded';
const JSON_TYPE = 'application/json';
const pdf = Buffer.from('%PDF-1.4\n%\xe2\xe3\xcf\xd3\n', 'latin1');

describe.each([
  ['a flow', resultOf],
  ['exported code', inExportedCode],
])('%s', (_name, perform) => {
  /** Gives `result`, or the code of the error that the request or the result met. */
  const request = (url, data = {}, result = 'reply') =>
    perform(
      flow(
        assign('order', '{ id: 7, none: null }'),
        onError(http(url, data), [end('error.code')]),
        onError(assign('result', result), [end('error.code')]),
        end('result'),
      ),
    );

  test.each([
    [{ body: '{ a: 1, b: "x y" }', headers: { 'Content-Type': FORM } }, FORM, 'a=1&b=x+y'],
    [
      { body: '{ a: 1 }', headers: { 'content-type': `${FORM}; charset=UTF-8` } },
      `${FORM}; charset=UTF-8`,
      'a=1',
    ],
    [{ body: '"a=1"', headers: { 'Content-Type': FORM } }, FORM, 'a=1'],
    [{ body: '{ a: [1, 2], b: null, c: "ü&=" }', bodyType: 'form' }, FORM, 'a=1&a=2&b=&c=%C3%BC%26%3D'],
    [{ body: '{ a: 1 }', form: { id: 'no. {{ order.id }}' } }, FORM, 'a=1&id=no.+7'],
    [{ form: { id: '{{ order.id }}' }, bodyType: 'json' }, JSON_TYPE, '{"id":"7"}'],
    [{ body: '{ a: 1 }', bodyType: 'json', headers: { 'Content-Type': FORM } }, FORM, '{"a":1}'],
    [{ body: '"hello"', bodyType: 'json' }, JSON_TYPE, '"hello"'],
  ])('sends %j as %s: %s', async (data, type, body) => {
    const { url, requests } = await mock();
    await request(url, { method: 'POST', ...data });
    expect(requests).toMatchObject([{ headers: { 'content-type': type }, body }]);
  });

  test.each([
    ['', { body: '{ a: { b: 1 } }', bodyType: 'form' }, 'http-form-value'],
    ['', { body: '[1]', bodyType: 'form' }, 'http-form-body'],
    ['', { body: '"ü"', headers: { 'Content-Type': 'text/plain; charset=latin1' } }, 'http-body-charset'],
    ['', { basicAuth: { user: 'a:b', password: '' } }, 'http-user-colon'],
    ['?q={{ order.missing }}', {}, 'http-no-value'],
    ['/{{ order.id * order.missing }}', {}, 'http-no-value'],
    ['', { headers: { 'X-Day': '{{ new Date("soon") }}' } }, 'http-no-value'],
    ['', { form: { a: '{{ order.missing }}' } }, 'http-no-value'],
  ])('sends nothing for %s %j', async (path, data, code) => {
    const { url, requests } = await mock();
    expect(await request(url + path, { method: 'POST', ...data })).toBe(code);
    expect(requests).toEqual([]);
  });

  test('encodes Basic auth in UTF-8', async () => {
    const { url, requests } = await mock();
    await request(url, { basicAuth: { user: 'zoë', password: 'a:b€' } });
    expect(requests[0].headers.authorization).toBe(`Basic ${Buffer.from('zoë:a:b€').toString('base64')}`);
  });

  test('lists every cookie, also those of a redirect that is not followed', async () => {
    const cookies = ['a=1; Expires=Wed, 21 Oct 2099 07:28:00 GMT', 'b=2'];
    const { url } = await mock((response, asked) =>
      asked.url === '/'
        ? response.writeHead(302, { location: '/home', 'set-cookie': cookies }).end()
        : response.end(),
    );
    expect(await request(url, { redirects: false })).toMatchObject({
      status: 302,
      headers: { location: '/home', 'set-cookie': 'b=2' },
      cookies,
    });
    expect(await request(url)).not.toHaveProperty('cookies');
  });

  test.each([
    ['application/pdf', pdf],
    ['application/pdf; charset=iso-8859-1', pdf],
    ['text/plain', Buffer.from('M\xfcller', 'latin1')],
  ])('refuses the body of a %s that is no text, and still gives its status', async (type, bytes) => {
    const { url } = await mock((response) => response.writeHead(200, { 'content-type': type }).end(bytes));
    expect(await request(url, {}, 'reply.body')).toBe('http-not-text');
    expect(await request(url, {}, 'reply.status')).toBe(200);
  });

  test.each([
    ['text/csv', Buffer.from('\ufeffü', 'utf16le'), 'ü'],
    ['text/xml', Buffer.from('<?xml encoding="ISO-8859-1"?>ü', 'latin1'), '<?xml encoding="ISO-8859-1"?>ü'],
    [JSON_TYPE, '{"id": 9007199254740993, "n": 1e21}', { id: '9007199254740993', n: 1e21 }],
  ])('reads %s exactly', async (type, bytes, body) => {
    const { url } = await mock((response) => response.writeHead(200, { 'content-type': type }).end(bytes));
    expect(await request(url, {}, 'reply.body')).toEqual(body);
  });

  test('follows a redirect to a path in raw UTF-8', async () => {
    const location = Buffer.from('/städte').toString('latin1');
    const { url, requests } = await mock((response, _asked, number) =>
      number === 0 ? response.writeHead(302, { location }).end() : response.end(),
    );
    await request(url);
    expect(requests[1].url).toBe('/st%C3%A4dte');
  });

  test.each(['2.5', '-1', 'soon'])('makes the usual pause for Retry-After: %s', async (header) => {
    const times = [];
    const { url } = await mock((response, _asked, number) => {
      times.push(performance.now());
      json(response, {}, number === 0 ? 503 : 200, { 'retry-after': header });
    });
    expect(await request(url, { retries: 1 }, 'reply.status')).toBe(200);
    expect(times[1] - times[0]).toBeGreaterThan(240);
  });
});

test.each([
  ['{{ base }}{{ next }}', '{{ base + next }}'],
  ['{{ next }}', '{{ base + next }}'],
  ['http://127.0.0.1:9{{ next }}', '{{ "http://127.0.0.1:9" + next }}'],
])('the error for %s offers %s', async (url, offered) => {
  const error = await errorOf(
    flow(assign('[base, next]', '["http://127.0.0.1:9", "/items?page=2"]'), http(url)),
  );
  expect(error).toMatchObject({ code: 'http-address', message: expect.stringContaining(offered) });
});
