import { STATUS_CODES } from 'node:http';
import type { Code } from '../../errors/catalogue.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { log, logFault } from '../log.ts';
import { isOutage } from '../storage/StorageError.ts';

/** Any other `SteplineError` is 422: the request is well-formed but cannot be carried out. */
const statuses: Partial<Record<Code, number>> = {
  'request-not-json': 400,
  'token-missing': 401,
  'token-unknown': 401,
  'role-needed': 403,
  'not-found': 404,
  'method-wrong': 405,
  'token-last': 409,
  'run-not-asking': 409,
  'run-ended': 409,
  'revision-unfit': 409,
  'revision-changed': 412,
  'request-too-large': 413,
  'request-rate': 429,
  'queue-full': 429,
  'server-fault': 500,
  'database-unavailable': 503,
  'queue-unavailable': 503,
  'server-stopping': 503,
};

function asProblem(thrown: Error): SteplineError {
  if (thrown instanceof SteplineError) return thrown;
  if (isOutage(thrown)) {
    logFault('answering a request', thrown);
    return new SteplineError('database-unavailable');
  }
  log('fault', { doing: 'answering a request', reason: thrown.stack });
  return new SteplineError('server-fault');
}

/** The one error handler. It answers in the form of RFC 9457. */
export function problemResponse(thrown: Error): Response {
  const { code, message, params, place, details } = asProblem(thrown);
  const status = statuses[code] ?? 422;
  const headers: Record<string, string> = { 'content-type': 'application/problem+json' };
  if (status === 401) headers['www-authenticate'] = 'Bearer';
  if (status === 405) headers.allow = String(params.methods);
  // The rest of the body is not read.
  if (status === 413) headers.connection = 'close';
  if (status === 429 || status === 503) headers['retry-after'] = String(params.seconds ?? 1);
  const problem = { type: 'about:blank', title: STATUS_CODES[status], status, detail: message, code, params };
  return new Response(JSON.stringify({ ...problem, ...place, ...details }), { status, headers });
}
