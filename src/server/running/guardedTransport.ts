import { lookup } from 'node:dns/promises';
import { isIP, isIPv6, type LookupFunction } from 'node:net';
import { Agent, buildConnector, Pool, type Dispatcher } from 'undici';
import { hostOf, portOf, proxyFor } from '../../engine/port/http/proxies.ts';
import {
  dispatcherFor,
  fetchThrough,
  timeoutsAfter,
  type Transport,
} from '../../engine/port/http/transport.ts';
import { untilStopped } from '../../engine/port/waiting.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { isAllowedByName, mayConnect, type AllowedHost } from './addressRule.ts';

/** The addresses of a host that `mayConnect` permits. Throws if there are none. */
async function permittedAddresses(
  url: URL,
  allowed: AllowedHost[],
): Promise<{ address: string; family: number }[]> {
  const [host, port] = [hostOf(url), portOf(url)];
  const found = isIP(host) ? [{ address: host, family: isIP(host) }] : await lookup(host, { all: true });
  const permitted = found.filter(({ address }) => mayConnect({ host, port, address }, allowed));
  if (permitted.length === 0) throw new SteplineError('http-forbidden', { host: url.host });
  return permitted;
}

/** Checks inside the DNS lookup, so that the address that was checked is the one connected to. */
function directDispatcher(seconds: number, allowed: AllowedHost[]): Dispatcher {
  const { timeout, ...limits } = timeoutsAfter(seconds);
  return new Agent({
    factory(origin) {
      const guardedLookup: LookupFunction = (_name, { all }, done) =>
        void permittedAddresses(new URL(origin), allowed).then(
          (found) => (all ? done(null, found) : done(null, found[0]!.address, found[0]!.family)),
          (thrown: Error) => done(thrown, []),
        );
      return new Pool(origin, { connect: buildConnector({ lookup: guardedLookup, timeout }), ...limits });
    },
  });
}

/**
 * A proxy would resolve the name again, and might get another answer. So it is asked to tunnel to the checked address.
 */
async function pinnedDispatcher(
  url: URL,
  proxy: URL,
  seconds: number,
  allowed: AllowedHost[],
): Promise<Dispatcher> {
  const [first] = (await permittedAddresses(url, allowed)).toSorted((a, b) => a.family - b.family);
  const pinned = new URL(url.origin);
  pinned.hostname = isIPv6(first!.address) ? `[${first!.address}]` : first!.address;
  const tunnels = await dispatcherFor(seconds, proxy, hostOf(url));
  return tunnels.compose((dispatch) => (options, handler) => {
    const headers = { ...(options.headers as Record<string, string>), host: url.host };
    return dispatch({ ...options, origin: pinned.origin, headers }, handler);
  });
}

/** Reaches only public addresses and the allowed hosts. A redirect is a new call, and is checked again. */
export function guardedTransport(allowed: AllowedHost[]): Transport {
  const direct = new Map<number, Dispatcher>();

  async function dispatcherTo(url: URL, seconds: number): Promise<Dispatcher> {
    const proxy = proxyFor(url);
    const isAddress = isIP(hostOf(url)) !== 0;
    // An IP address gets no DNS lookup, so it is checked here.
    if (isAddress) await permittedAddresses(url, allowed);
    if (!proxy) {
      if (!direct.has(seconds)) direct.set(seconds, directDispatcher(seconds, allowed));
      return direct.get(seconds)!;
    }
    return isAddress || isAllowedByName(hostOf(url), portOf(url), allowed)
      ? dispatcherFor(seconds, proxy)
      : pinnedDispatcher(url, proxy, seconds, allowed);
  }

  return async (url, init, seconds) =>
    fetchThrough(await untilStopped(() => dispatcherTo(url, seconds), init.signal!), url, init);
}
