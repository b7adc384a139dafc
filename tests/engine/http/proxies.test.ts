import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import { connect } from 'node:net';
import { afterAll, afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { proxyFor } from '../../../src/engine/port/http/proxies.ts';
import { fileOf, stepline } from '../../support/cli.ts';
import { end, errorOf, flow, http, resultOf, start } from '../../support/flows.ts';
import { json, mockServer } from '../../support/mockServer.ts';
import { newPlace, stopAll } from '../../support/server.ts';

afterEach(() => vi.unstubAllEnvs());
afterAll(stopAll);

/** A service, and a proxy that leads to that service alone, whatever it is asked for. */
async function behindProxy({ login = '' } = {}) {
  const service = await mockServer((response) => json(response, 'hello'));
  const { port } = new URL(service.url);
  const asked = [];
  const admits = ({ method, url, headers }) => {
    asked.push(`${method} ${url}`);
    return !login || headers['proxy-authorization'] === `Basic ${btoa(login)}`;
  };
  const proxy = createServer((incoming, response) => {
    if (!admits(incoming)) return void response.writeHead(407).end();
    const { method, headers } = incoming;
    const onward = forward(service.url, { method, headers }, (reply) =>
      reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
    );
    incoming.pipe(onward);
  }).on('connect', (incoming, socket) => {
    socket.on('error', () => undefined);
    if (!admits(incoming)) return void socket.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    const onward = connect(Number(port), '127.0.0.1').on('error', () => socket.destroy());
    socket.pipe(onward).pipe(socket);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    service.close();
    proxy.close().closeAllConnections();
  });
  return { service, port, asked, address: `127.0.0.1:${proxy.address().port}` };
}

const noProxies = Object.fromEntries(
  ['http_proxy', 'https_proxy', 'no_proxy']
    .flatMap((name) => [name, name.toUpperCase()])
    .map((name) => [name, '']),
);
const useEnvironment = (variables) =>
  Object.entries({ ...noProxies, ...variables }).forEach(([name, value]) => vi.stubEnv(name, value));
const getting = (url) => flow(http(url), end('reply.body'));

test.each([
  ['http://a.example/', '', true],
  ['https://a.example/', '', false],
  ['http://a.example/', '*', false],
  ['http://www.a.example/', 'b.example, .a.example', false],
  ['http://www.a.example/', 'A.EXAMPLE', false],
  ['http://aa.example/', 'a.example', true],
  ['http://a.example:81/', 'a.example:80', true],
  ['http://a.example/', 'a.example:80', false],
  ['http://10.1.2.3/', '10.0.0.0/8', false],
  ['http://11.1.2.3/', '10.0.0.0/8', true],
  ['http://[::1]:80/', '::1', false],
])('with HTTP_PROXY, %s under NO_PROXY=%s uses it: %s', (url, NO_PROXY, usesIt) => {
  expect(proxyFor(new URL(url), { HTTP_PROXY: 'proxy.example:3128', NO_PROXY })?.href).toBe(
    usesIt ? 'http://proxy.example:3128/' : undefined,
  );
});

test('the command line goes through the proxy, and signs in to it', async () => {
  const { service, asked, address } = await behindProxy({ login: 'me:p@ss' });
  const env = { ...noProxies, HTTP_PROXY: `http://me:p%40ss@${address}` };
  const { stdout } = await stepline(['run', fileOf(getting(`${service.url}/a`)), '--json'], { env });
  expect(JSON.parse(stdout).result).toBe('hello');
  expect(asked).toEqual([`GET ${service.url}/a`]);
});

test('NO_PROXY goes direct', async () => {
  const { service, asked, address } = await behindProxy();
  useEnvironment({ http_proxy: address, no_proxy: '127.0.0.1' });
  expect(await resultOf(getting(service.url))).toBe('hello');
  expect(asked).toEqual([]);
});

test.each([
  ['http', 'GET http://127.0.0.1:PORT/'],
  ['https', 'CONNECT 127.0.0.1:PORT'],
])('a proxy that wants a login for %s is named as the cause', async (scheme, line) => {
  const { port, asked, address } = await behindProxy({ login: 'me:secret' });
  useEnvironment({ [`${scheme.toUpperCase()}_PROXY`]: address });
  expect(await errorOf(getting(`${scheme}://127.0.0.1:${port}`))).toMatchObject({ code: 'http-proxy-auth' });
  expect(asked).toEqual([line.replace('PORT', port)]);
});

test('a variable that is no proxy is named, and its value is not shown', async () => {
  const { service } = await behindProxy();
  useEnvironment({ HTTP_PROXY: 'socks5://me:hunter2@127.0.0.1:9' });
  const { code, message } = await errorOf(getting(service.url));
  expect([code, message.includes('HTTP_PROXY'), message.includes('hunter2')]).toEqual([
    'http-proxy-address',
    true,
    false,
  ]);
});

test('the server asks the proxy for the address that it judged, and for no forbidden one', async () => {
  const [{ service, port, asked, address }, forbidden] = [await behindProxy(), await behindProxy()];
  const env = { ...noProxies, HTTP_PROXY: address };
  const server = await (await newPlace()).serve(['--allow-host', `127.0.0.1:${port}`], { env });
  await server.publish('get', flow(start('url'), http('{{ url }}'), end('reply.body')));

  expect((await server.call('get', { url: `http://localhost:${port}` })).body.result).toBe('hello');
  expect(service.requests[0].headers.host).toBe(`localhost:${port}`);
  for (const host of ['localhost', '127.0.0.1']) {
    const { text } = await server.call('get', { url: `http://${host}:${forbidden.port}` });
    expect(text).toContain('http-forbidden');
  }
  expect(asked).toEqual([`CONNECT 127.0.0.1:${port}`]);
});
