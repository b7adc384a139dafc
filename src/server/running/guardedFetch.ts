import { lookup } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import { Agent, buildConnector, fetch as fetchWith, Pool, type RequestInit } from 'undici';
import { SteplineError } from '../../errors/SteplineError.ts';
import { mayConnect, type AllowedHost } from './addressRule.ts';

/** Connects to one origin. The rule is asked inside the look-up, so the address that it judged is the one used. */
function connectorFor(origin: URL, allowed: AllowedHost[]): buildConnector.connector {
  const host = origin.hostname.replace(/^\[|\]$/g, '');
  const port = Number(origin.port || (origin.protocol === 'https:' ? 443 : 80));
  const isFit = ({ address }: { address: string }): boolean => mayConnect({ host, port, address }, allowed);
  const refusal = (): Error => new SteplineError('http-forbidden', { host: origin.host });
  // An address is connected to with no look-up.
  if (isIP(host) && !isFit({ address: host }))
    return (_options, done) => queueMicrotask(() => done(refusal(), null));

  const guardedLookup: LookupFunction = (name, options, done) =>
    lookup(name, { ...options, all: true }, (error, found) => {
      const fit = error ? [] : found.filter(isFit);
      if (!fit[0]) done(error ?? refusal(), []);
      else if (options.all) done(null, fit);
      else done(null, fit[0].address, fit[0].family);
    });
  return buildConnector({ lookup: guardedLookup });
}

/** A `fetch` that reaches public addresses and the allowed hosts only. A redirect is a new call, and is judged again. */
export function guardedFetch(allowed: AllowedHost[]): typeof fetch {
  const dispatcher = new Agent({
    // The node's own timeout is the only one.
    factory: (origin) =>
      new Pool(origin, {
        connect: connectorFor(new URL(origin), allowed),
        headersTimeout: 0,
        bodyTimeout: 0,
      }),
  });
  // undici is what Node's `fetch` is made of, but declares the same classes as types of its own.
  return (url, init) =>
    fetchWith(url as URL, { ...(init as RequestInit), dispatcher }) as unknown as Promise<Response>;
}
