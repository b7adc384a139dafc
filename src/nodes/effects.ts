import type { AnswerType } from './answers.ts';

/** A text whose secrets are still only names. The port fills them in, so a run never holds one. */
export type SecretText = (string | { secret: string })[];

export interface Question {
  variable: string;
  prompt: string;
  type: AnswerType;
}

export interface HttpRequest {
  method: string;
  url: SecretText;
  headers: [name: string, value: SecretText][];
  body?: { text: string; type: string };
  timeoutSeconds: number;
  retries: number;
}

export interface HttpReply {
  status: number;
  headers: Record<string, string>;
  body: unknown;
}

/** What a host's node gives back. */
export interface NodeOutcome {
  exit?: string;
  value?: unknown;
}

/** Something that a run wants from the outside world, as plain data. */
export type Effect =
  | { kind: 'ask'; question: Question }
  | { kind: 'http'; request: HttpRequest }
  | { kind: 'node'; type: string; values: Record<string, unknown> }
  // A deadline and not a length, so that a run that is picked up later does not begin the wait again.
  | { kind: 'wait'; until: number };
