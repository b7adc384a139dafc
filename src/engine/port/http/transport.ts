import type { Dispatcher, RequestInit as UndiciInit } from 'undici';
import { proxyFor } from './proxies.ts';

export const isBrowser = globalThis.process?.versions?.node === undefined;

/** Makes one request and follows no redirect by itself. `seconds` is the node's timeout, which nothing may cut short. */
export type Transport = (url: URL, init: RequestInit, seconds: number) => Promise<Response>;

/** Node's own `fetch` gives up on a silent server after this long. */
const FETCH_TIMEOUT_SECONDS = 300;

/**
 * Timeouts for undici that expire just after the node's own, so they only close connections that it has given up
 * on.
 */
export function timeoutsAfter(seconds: number): Record<'timeout' | 'headersTimeout' | 'bodyTimeout', number> {
  const late = Math.ceil(seconds * 1000) + 1000;
  return { timeout: late, headersTimeout: late, bodyTimeout: late };
}

/** Idle connections close by themselves, so a pool that is forgotten needs no closing. */
const dispatchers = new Map<string, Dispatcher>();
const MAX_DISPATCHERS = 1000;

/**
 * A connection pool, direct or through a proxy. An `http:` request is forwarded by the proxy, not tunnelled, since
 * many proxies tunnel only to port 443. `tunnelName` forces a tunnel: it is the host name behind the IP addresses
 * that will be requested, which the server's certificate must match.
 */
export async function dispatcherFor(seconds: number, proxy?: URL, tunnelName?: string): Promise<Dispatcher> {
  // Loaded on demand. The `browser` entry in package.json keeps it out of web pages.
  const { Agent, Pool, ProxyAgent } = await import('undici');
  const key = `${seconds} ${proxy?.href} ${tunnelName}`;
  if (!dispatchers.has(key)) {
    if (dispatchers.size >= MAX_DISPATCHERS) dispatchers.clear();
    const { timeout, ...limits } = timeoutsAfter(seconds);
    const pool = (origin: string | URL, options: object): Dispatcher =>
      new Pool(origin, { ...options, ...limits });
    const credentials = proxy && decodeURIComponent(`${proxy.username}:${proxy.password}`);
    dispatchers.set(
      key,
      proxy
        ? new ProxyAgent({
            uri: proxy.origin,
            token: proxy.username ? basicAuthorization(credentials!) : undefined,
            proxyTunnel: tunnelName !== undefined,
            proxyTls: { timeout },
            requestTls: { timeout, servername: tunnelName },
            factory: pool,
            clientFactory: pool,
          })
        : new Agent({ connect: { timeout }, ...limits }),
    );
  }
  return dispatchers.get(key)!;
}

export function basicAuthorization(credentials: string): string {
  const bytes = new TextEncoder().encode(credentials);
  return `Basic ${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))}`;
}

export async function fetchThrough(dispatcher: Dispatcher, url: URL, init: RequestInit): Promise<Response> {
  const { fetch } = await import('undici');
  // Node's `fetch` is built on undici, but undici declares its own types for the same classes.
  return fetch(url, { ...(init as UndiciInit), dispatcher }) as unknown as Promise<Response>;
}

/** Uses the global `fetch`, which a host may have configured, unless a proxy or a long timeout needs undici. */
export const defaultTransport: Transport = async (url, init, seconds) => {
  if (isBrowser) return fetch(url, { ...init, cache: 'no-store' });
  const proxy = proxyFor(url);
  const fetchWithUndici = async (): Promise<Response> =>
    fetchThrough(await dispatcherFor(seconds, proxy), url, init);
  if (proxy || seconds >= FETCH_TIMEOUT_SECONDS) return fetchWithUndici();
  return fetch(url, init).catch((thrown: { cause?: { code?: string } }) => {
    // Node's `fetch` allows only ten seconds to connect. Nothing has been sent yet, so retrying is safe.
    if (thrown.cause?.code === 'UND_ERR_CONNECT_TIMEOUT') return fetchWithUndici();
    throw thrown;
  });
};
