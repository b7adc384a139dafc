import { phrase } from '../../../errors/Phrase.ts';
import { SteplineError } from '../../../errors/SteplineError.ts';
import type { Secrets } from '../Secrets.ts';
import { webAddress, type OutgoingRequest } from './OutgoingRequest.ts';
import { readAddressHeader } from './reply.ts';
import { isBrowser } from './transport.ts';

const MAX_REDIRECTS = 20;

type Send = (request: OutgoingRequest, redirect: RequestRedirect) => Promise<Response>;

/** Returns a redirect response as it is, without following it. */
export async function sendWithoutFollowing(request: OutgoingRequest, send: Send): Promise<[Response, URL]> {
  const response = await send(request, 'manual');
  if (response.type === 'opaqueredirect')
    throw new SteplineError('http-browser-redirect').at({ field: 'redirects' });
  return [response, request.url];
}

/**
 * Follows redirects as the Fetch standard does, except that no secret goes on to another origin.
 * Gives the last reply and the address that it came from.
 */
export async function sendFollowing(
  first: OutgoingRequest,
  send: Send,
  secrets: Secrets,
): Promise<[Response, URL]> {
  // A page cannot see where a redirect leads. It can only let the browser follow it, or refuse.
  const holdsSecret =
    first.secretHeaders.length > 0 || first.hasSecretBody || secrets.occurIn(first.url.href);
  const redirect = isBrowser && !holdsSecret ? 'follow' : 'manual';
  let request = first;
  for (let count = 0; count <= MAX_REDIRECTS; count++) {
    const response = await send(request, redirect);
    if (response.type === 'opaqueredirect')
      throw new SteplineError('http-redirect-secret').explain({ advice: phrase('advice.commandLine') });
    const location = response.headers.get('location');
    if (location === null || ![301, 302, 303, 307, 308].includes(response.status))
      return [response, response.redirected ? new URL(response.url) : request.url];
    await response.body?.cancel();
    request = redirected(request, response.status, readAddressHeader(location), secrets);
  }
  throw new SteplineError('http-redirect-loop', { limit: MAX_REDIRECTS });
}

function redirected(
  request: OutgoingRequest,
  status: number,
  location: string,
  secrets: Secrets,
): OutgoingRequest {
  const url = webAddress(location, request.url);
  if (!url) throw new SteplineError('http-address', { url: secrets.redactText(location).slice(0, 200) });
  const becomesGet = status === 303 ? request.method !== 'HEAD' : status < 303 && request.method === 'POST';
  const headers = new Headers(request.headers);
  if (url.origin !== request.url.origin) {
    if (secrets.occurIn(location) || (request.hasSecretBody && !becomesGet))
      throw new SteplineError('http-redirect-secret');
    for (const name of [...request.secretHeaders, 'authorization', 'proxy-authorization', 'cookie'])
      headers.delete(name);
  }
  if (!becomesGet) return { ...request, url, headers };
  for (const name of ['type', 'encoding', 'language', 'location', 'length'])
    headers.delete(`content-${name}`);
  return { ...request, url, headers, method: 'GET', body: undefined, hasSecretBody: false };
}
