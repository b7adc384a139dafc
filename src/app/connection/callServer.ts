import { catalogue, type Code, type Params } from '../../errors/catalogue.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { setAccount, useAccount } from './account.ts';

interface Request {
  method?: 'PUT' | 'POST' | 'DELETE';
  /** A text is sent as it is. */
  body?: object | string;
  headers?: Record<string, string>;
  secret?: string;
}

/** A template tag for a path under `/api`, which percent-encodes each value. */
export function api(pieces: TemplateStringsArray, ...values: string[]): string {
  return String.raw(pieces, ...values.map(encodeURIComponent));
}

/**
 * Calls the API. It rejects with the server's error, with the whole response body as `details`. A 401 signs the
 * user out.
 */
export async function callServer(path: string, request: Request = {}): Promise<Response> {
  const { method, body, headers, secret = useAccount.getState()?.secret ?? '' } = request;
  // A header can carry only printable ASCII, so anything else cannot be a token.
  if (/[^ -~]/.test(secret)) throw new SteplineError('token-unknown');
  const response = await fetch(`/api${path}`, {
    method,
    headers: { authorization: `Bearer ${secret}`, 'content-type': 'application/json', ...headers },
    body: typeof body === 'object' ? JSON.stringify(body) : body,
    cache: 'no-store',
  }).catch(() => undefined);
  if (response?.ok) return response;
  if (response?.status === 401) setAccount(undefined);
  const problem = (await response?.json().catch(() => undefined)) as
    { code: Code; params: Params } | undefined;
  if (!problem || !Object.hasOwn(catalogue, problem.code)) throw new SteplineError('server-unreachable');
  throw new SteplineError(problem.code, problem.params).with(problem);
}

export async function fetchJson<Body>(path: string, request?: Request): Promise<Body> {
  return (await (await callServer(path, request)).json()) as Body;
}
