import { SteplineError } from '../../errors/SteplineError.ts';
import type { Secrets } from './Secrets.ts';

const MAX_REDIRECTS = 20;

export const isBrowser = globalThis.process?.versions?.node === undefined;

export interface Outgoing {
  url: URL;
  method: string;
  headers: Headers;
  /** The names of the headers that hold a secret. */
  secretHeaders: string[];
  body: string | undefined;
  send: typeof fetch;
}

/** Follows redirects as the Fetch standard does, except that no secret goes on to another origin. */
export async function fetchFollowing(
  first: Outgoing,
  secrets: Secrets,
  signal: AbortSignal,
): Promise<Response> {
  // A page cannot see where a redirect leads. It can only let the browser follow it, or refuse.
  const holdsSecret = first.secretHeaders.length > 0 || secrets.isIn(first.url.href);
  const redirect = isBrowser && !holdsSecret ? 'follow' : 'manual';
  let request = first;
  for (let count = 0; count <= MAX_REDIRECTS; count++) {
    const { url, method, headers, body, send } = request;
    const response = await send(url, {
      method,
      headers,
      body,
      signal,
      redirect,
      credentials: 'omit',
      cache: isBrowser ? 'no-store' : undefined,
    });
    if (response.type === 'opaqueredirect') throw new SteplineError('http-redirect-secret');
    const location = response.headers.get('location');
    if (location === null || ![301, 302, 303, 307, 308].includes(response.status)) return response;
    await response.body?.cancel();
    request = redirected(request, response.status, location, secrets);
  }
  throw new SteplineError('http-redirect-loop', { limit: MAX_REDIRECTS });
}

function redirected(request: Outgoing, status: number, location: string, secrets: Secrets): Outgoing {
  const url = URL.canParse(location, request.url) ? new URL(location, request.url) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new SteplineError('http-address', { url: secrets.blankText(location).slice(0, 200) });
  }
  const headers = new Headers(request.headers);
  if (url.origin !== request.url.origin) {
    if (secrets.isIn(location)) throw new SteplineError('http-redirect-secret');
    for (const name of [...request.secretHeaders, 'authorization', 'proxy-authorization', 'cookie'])
      headers.delete(name);
  }
  const becomesGet = status === 303 ? request.method !== 'HEAD' : status < 303 && request.method === 'POST';
  if (!becomesGet) return { ...request, url, headers };
  for (const name of ['type', 'encoding', 'language', 'location']) headers.delete(`content-${name}`);
  return { ...request, url, headers, method: 'GET', body: undefined };
}
