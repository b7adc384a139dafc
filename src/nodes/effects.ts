import type { Code, Params } from '../errors/catalogue.ts';
import type { Phrase } from '../errors/Phrase.ts';
import { SteplineError, type Part } from '../errors/SteplineError.ts';
import type { AnswerType } from './answers.ts';

/** A text with secrets given by name only. The port fills in their values, so a run never holds one. */
export type SecretText = (string | { secret: string })[];

export interface Question {
  variable: string;
  prompt: string;
  type: AnswerType;
}

/** A journal holds a digest of this, so a key that is not set must be `undefined`, and the order of keys must stay. */
export interface HttpRequest {
  method: string;
  url: SecretText;
  headers: [name: string, value: SecretText][];
  body?: { text: string; type: string };
  timeoutSeconds: number;
  retries: number;
  bodyType?: 'json' | 'form';
  form?: [name: string, value: SecretText][];
  basicAuth?: { user: SecretText; password: SecretText };
  redirects?: false;
}

export interface HttpReply {
  status: number;
  headers: Record<string, string>;
  body: unknown;
  /** Every Set-Cookie line. It is absent when there is none. */
  cookies?: string[];
  /** The body was binary, and has been left out. The flow does not see this key. */
  isNotText?: true;
  /** The request was made by a browser, which hides cookies from the page. The flow does not see this key. */
  hasHiddenCookies?: true;
  /** A redirect on the way set a cookie, which was not sent on. The flow does not see this key. */
  hasLostCookie?: true;
}

/**
 * An error that the port throws instead of sending the request. It is left out of the request's digest, so a
 * journal from an older release that did send such a request still replays.
 */
export interface Refusal {
  code: Code;
  params: Params;
  field: string;
  explanation?: Phrase;
  part?: Part;
}

/** What a host's node gives back. */
export interface NodeOutcome {
  exit?: string;
  value?: unknown;
}

/** Something that a run wants from the outside world, as plain data. */
export type Effect =
  | { kind: 'ask'; question: Question }
  | { kind: 'http'; request: HttpRequest; refusal?: Refusal }
  | { kind: 'node'; type: string; values: Record<string, unknown> }
  // A deadline, not a duration, so that a resumed run does not start the wait again.
  | { kind: 'wait'; until: number };

export function throwRefusal({ refusal }: { refusal?: Refusal }): void {
  if (refusal)
    throw new SteplineError(refusal.code, refusal.params).at({ field: refusal.field }).explain(refusal);
}
