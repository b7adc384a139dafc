import { phrase } from '../../errors/Phrase.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { withoutHalves } from '../../expression/explain/facts.ts';
import { isList, isPlainObject } from '../../expression/values.ts';
import type { HttpReply } from '../effects.ts';

const LONGEST_REASON = 200;
/** Where APIs put their reason: OAuth, problem details, and common habit. Other keys may echo the whole request. */
const REASON_KEYS = ['error', 'errors', 'code', 'title', 'message', 'error_description', 'detail', 'reason'];

function textsIn(value: unknown, depth = 0): string[] {
  if (typeof value === 'string') return [value];
  if (depth > 3) return [];
  if (isList(value)) return textsIn(value[0], depth + 1);
  return isPlainObject(value) ? REASON_KEYS.flatMap((key) => textsIn(value[key], depth + 1)) : [];
}

/** The start of the reason in a reply's body, on one line. The port has redacted the body, so no cut can split a secret. */
function reasonIn(body: unknown): string {
  const texts = [...new Set(textsIn(body))];
  const hasKeys = typeof body === 'object' && body !== null && Object.keys(body).length > 0;
  const whole = (texts.length === 0 && hasKeys ? JSON.stringify(body) : texts.join(': ')).slice(0, 5000);
  const heading = /<(?:title|h1|message)\b[^<>]*>([^<]*)/i.exec(whole)?.[1];
  const words = /^\s*</.test(whole) ? (heading ?? whole.replace(/<[^<>]*>?/g, ' ')) : whole;
  // Control characters would reach a terminal.
  const line = words.replace(/[\s\p{Cc}\p{Cf}]+/gu, ' ').trim();
  return line.length > LONGEST_REASON ? `${withoutHalves(line.slice(0, LONGEST_REASON))}…` : line;
}

export function statusError(reply: HttpReply, hasLostCookie = false): SteplineError {
  const { status } = reply;
  const reason = reasonIn(reply.body);
  return new SteplineError('http-status', { status })
    .with({ ...reply })
    .explain({
      explanation: reason === '' ? undefined : phrase('why.status', { status, reason: `"${reason}"` }),
      advice: hasLostCookie ? phrase('advice.lostCookie') : undefined,
    });
}
