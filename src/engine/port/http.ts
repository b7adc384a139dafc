import type { Params } from '../../errors/catalogue.ts';
import { messageOf, SteplineError } from '../../errors/SteplineError.ts';
import type { HttpReply, HttpRequest } from '../../nodes/effects.ts';
import { stopReason } from '../failure.ts';
import { fetchFollowing, isBrowser, type Outgoing } from './redirects.ts';
import { readBody, toReply, type RawReply } from './reply.ts';
import type { Secrets } from './Secrets.ts';
import { sleepUntil } from './waiting.ts';

const FIRST_PAUSE_MILLISECONDS = 250;
const LONGEST_PAUSE_MILLISECONDS = 30_000;
/** A server that asks for a longer pause than this is not tried again. */
const LONGEST_RETRY_AFTER_MILLISECONDS = 300_000;

/** Sends a request, with its retries. Any status is a reply; the node decides which are failures. */
export async function sendRequest(
  request: HttpRequest,
  secrets: Secrets,
  signal: AbortSignal,
  send = fetch,
  idempotencyKey?: string,
): Promise<HttpReply> {
  const outgoing = { ...(await prepare(request, secrets)), send };
  if (idempotencyKey && !outgoing.headers.has('idempotency-key'))
    outgoing.headers.set('idempotency-key', idempotencyKey);
  for (let attempt = 0; ; attempt++) {
    const isLast = attempt >= request.retries;
    let pause = Math.min(FIRST_PAUSE_MILLISECONDS * 2 ** attempt, LONGEST_PAUSE_MILLISECONDS);
    try {
      const reply = await sendOnce(outgoing, request.timeoutSeconds, secrets, signal);
      const isPassing = reply.status === 408 || reply.status === 429 || reply.status >= 500;
      pause = retryAfter(reply.headers['retry-after']) ?? pause;
      if (isLast || !isPassing || pause > LONGEST_RETRY_AFTER_MILLISECONDS) return toReply(reply, secrets);
    } catch (thrown) {
      const isPassing =
        thrown instanceof SteplineError &&
        ['http-network', 'http-timeout', 'http-blocked'].includes(thrown.code);
      if (isLast || !isPassing) throw thrown;
    }
    await sleepUntil(Date.now() + pause, signal);
  }
}

function retryAfter(header: string | undefined): number | undefined {
  if (header === undefined) return undefined;
  const pause = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(pause) ? undefined : pause;
}

async function prepare(request: HttpRequest, secrets: Secrets): Promise<Omit<Outgoing, 'send'>> {
  const shown = request.url
    .map((piece) => (typeof piece === 'string' ? piece : piece.secret))
    .join('')
    .trim();
  const host = URL.canParse(shown) ? new URL(shown).host : '';
  const address = await secrets.fill(request.url, host, (value, index) =>
    index === 0 ? value : encodeURIComponent(value),
  );
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw new SteplineError('http-address', { url: shown.slice(0, 200) }).at({ field: 'url' });
  }

  const headers = new Headers();
  const secretHeaders: string[] = [];
  for (const [name, text] of request.headers) {
    const value = await secrets.fill(text, url.host);
    if (!/^[\t\x20-\x7e\x80-\xff]*$/.test(value.trim())) {
      throw new SteplineError('http-header-value', { name }).at({ field: `headers.${name}` });
    }
    headers.set(name, value.trim());
    if (text.some((piece) => typeof piece !== 'string')) secretHeaders.push(name);
  }
  if (request.body && !headers.has('content-type')) headers.set('content-type', request.body.type);
  return { url, method: request.method, headers, secretHeaders, body: request.body?.text };
}

async function sendOnce(
  outgoing: Outgoing,
  seconds: number,
  secrets: Secrets,
  stop: AbortSignal,
): Promise<RawReply> {
  const connection = new AbortController();
  const close = (): void => connection.abort();
  const timer = setTimeout(close, seconds * 1000);
  stop.addEventListener('abort', close);
  try {
    stop.throwIfAborted();
    const response = await fetchFollowing(outgoing, secrets, connection.signal);
    return {
      status: response.status,
      headers: Object.fromEntries(response.headers),
      bytes: await readBody(response),
    };
  } catch (thrown) {
    const host = secrets.blankText(outgoing.url.host);
    if (stop.aborted) throw stopReason(stop);
    if (thrown instanceof SteplineError) throw thrown;
    if (thrown instanceof Error && thrown.cause instanceof SteplineError)
      throw new SteplineError(thrown.cause.code, secrets.blank(thrown.cause.params) as Params);
    if (connection.signal.aborted) throw new SteplineError('http-timeout', { host, seconds });
    // A browser tells a page nothing about why a request failed, and CORS is the usual reason.
    if (isBrowser) throw new SteplineError('http-blocked', { host });
    const cause = thrown instanceof Error && thrown.cause instanceof Error ? thrown.cause : thrown;
    const reason = messageOf(cause) || String((cause as { code?: string }).code);
    throw new SteplineError('http-network', { host, reason: secrets.blankText(reason) });
  } finally {
    clearTimeout(timer);
    stop.removeEventListener('abort', close);
    close();
  }
}
