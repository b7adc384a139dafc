import type { Params } from '../../../errors/catalogue.ts';
import { messageOf, SteplineError } from '../../../errors/SteplineError.ts';
import type { HttpReply, HttpRequest } from '../../../nodes/effects.ts';
import { stopReason } from '../../../errors/failure.ts';
import type { Secrets } from '../Secrets.ts';
import { sleepUntil } from '../waiting.ts';
import { toOutgoingRequest, type OutgoingRequest } from './OutgoingRequest.ts';
import { sendFollowing, sendWithoutFollowing } from './redirects.ts';
import { readReply, toReply, type RawReply } from './reply.ts';
import { defaultTransport, isBrowser, type Transport } from './transport.ts';

const FIRST_PAUSE_MILLISECONDS = 250;
const LONGEST_PAUSE_MILLISECONDS = 30_000;
/** A server that asks for a longer pause than this is not tried again. */
const LONGEST_RETRY_AFTER_MILLISECONDS = 300_000;

interface SendOptions {
  secrets: Secrets;
  signal: AbortSignal;
  transport?: Transport;
  idempotencyKey?: string;
}

/** Sends a request, with its retries. Any status is a reply; the node decides which are failures. */
export async function sendRequest(request: HttpRequest, options: SendOptions): Promise<HttpReply> {
  const { secrets, signal, idempotencyKey } = options;
  const outgoing = await toOutgoingRequest(request, secrets);
  if (idempotencyKey && !outgoing.headers.has('idempotency-key'))
    outgoing.headers.set('idempotency-key', idempotencyKey);
  for (let attempt = 0; ; attempt++) {
    const isLast = attempt >= request.retries;
    let pause = Math.min(FIRST_PAUSE_MILLISECONDS * 2 ** attempt, LONGEST_PAUSE_MILLISECONDS);
    try {
      const reply = await sendOnce(outgoing, request, options);
      const isTransient = reply.status === 408 || reply.status === 429 || reply.status >= 500;
      pause = retryAfter(reply.headers['retry-after']) ?? pause;
      if (isLast || !isTransient || pause > LONGEST_RETRY_AFTER_MILLISECONDS)
        return {
          ...toReply(reply, secrets),
          ...(reply.hasLostCookie && reply.status >= 400 && { hasLostCookie: true }),
        };
    } catch (thrown) {
      const isTransient =
        thrown instanceof SteplineError &&
        ['http-network', 'http-timeout', 'http-blocked'].includes(thrown.code);
      if (isLast || !isTransient) throw thrown;
    }
    await sleepUntil(Date.now() + pause, signal);
  }
}

/** The pause in milliseconds, for whole seconds or a time. `Date.parse` alone would read "2.5" as a day in 2001. */
function retryAfter(header = ''): number | undefined {
  if (/^\d+$/.test(header)) return Number(header) * 1000;
  if (!/\d\d:\d\d:\d\d/.test(header)) return undefined;
  // The oldest of HTTP's three forms of a date ends with its year, and names no zone.
  const pause = Date.parse(/ \d{4}$/.test(header) ? `${header} GMT` : header) - Date.now();
  return Number.isNaN(pause) ? undefined : pause;
}

async function sendOnce(
  outgoing: OutgoingRequest,
  { timeoutSeconds: seconds, redirects }: HttpRequest,
  { secrets, signal: stop, transport = defaultTransport }: SendOptions,
): Promise<RawReply & { hasLostCookie: boolean }> {
  const connection = new AbortController();
  const close = (): void => connection.abort();
  const timer = setTimeout(close, seconds * 1000);
  stop.addEventListener('abort', close);
  let current = outgoing.url;
  let hasLostCookie = false;
  let previous: Response | undefined;
  const send = async (
    { url, method, headers, body }: OutgoingRequest,
    redirect: RequestRedirect,
  ): Promise<Response> => {
    current = url;
    const { signal } = connection;
    hasLostCookie ||= previous?.headers.has('set-cookie') ?? false;
    return (previous = await transport(
      url,
      { method, headers, body, signal, redirect, credentials: 'omit' },
      seconds,
    ));
  };
  try {
    stop.throwIfAborted();
    const [response, url] = await (redirects === false
      ? sendWithoutFollowing(outgoing, send)
      : sendFollowing(outgoing, send, secrets));
    return { ...(await readReply(response, url)), hasLostCookie };
  } catch (thrown) {
    if (stop.aborted) throw stopReason(stop);
    const host = secrets.redactText(current.host);
    const cause = rootCause(thrown);
    if (cause instanceof SteplineError)
      throw new SteplineError(cause.code, secrets.redact(cause.params) as Params)
        .at(cause.place)
        .explain({ advice: cause.explained.advice });
    if (connection.signal.aborted) throw new SteplineError('http-timeout', { host, seconds });
    // A browser tells a page nothing about why a request failed, and CORS is the usual reason.
    if (isBrowser) throw new SteplineError('http-blocked', { host });
    throw networkError(cause, host, secrets);
  } finally {
    clearTimeout(timer);
    stop.removeEventListener('abort', close);
    close();
  }
}

/** `fetch` wraps the reason for a failure, at times twice. */
function rootCause(thrown: unknown): unknown {
  return thrown instanceof Error && thrown.cause instanceof Error ? rootCause(thrown.cause) : thrown;
}

function networkError(cause: unknown, host: string, secrets: Secrets): SteplineError {
  const reason = messageOf(cause) || (cause as { code?: string }).code;
  // Status 407 is the one reply that `fetch` turns into a failure with no reason at all.
  if (!reason || reason.includes('(407)')) return new SteplineError('http-proxy-auth', { host });
  return new SteplineError('http-network', { host, reason: secrets.redactText(reason) });
}
