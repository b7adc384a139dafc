import { toSteplineError } from '../../errors/failure.ts';
import { phrase } from '../../errors/Phrase.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { factOf } from '../../expression/explain/facts.ts';
import type { TextPiece } from '../definition.ts';
import type { Refusal, SecretText } from '../effects.ts';

type Placeholder = Extract<TextPiece, { text: string }>;

const isPlaceholder = (piece: TextPiece | undefined): piece is Placeholder =>
  typeof piece === 'object' && 'text' in piece;

/**
 * Whether the next piece of a URL is still in its path. Only a literal `?` or `#`, not a placeholder's, ends the
 * path.
 */
export function isInPath(before: readonly unknown[]): boolean {
  return !before.some((piece) => typeof piece === 'string' && /[?#]/.test(piece));
}

export function toSecretText(pieces: TextPiece[]): SecretText {
  return pieces.map((piece) => (isPlaceholder(piece) ? piece.text : piece));
}

function encodePiece({ source: part, at, text }: Placeholder): string {
  try {
    return encodeURIComponent(text);
  } catch (thrown) {
    const explanation = phrase('why.brokenCharacter', { fact: factOf({ part, value: text }) });
    throw toSteplineError(thrown).explain({ explanation, part: at });
  }
}

/** Builds a URL. A placeholder at the very start is the base URL; any other is percent-encoded as one component. */
export function toAddress(pieces: TextPiece[]): SecretText {
  const address: SecretText = [];
  for (const piece of pieces) {
    if (!isPlaceholder(piece)) address.push(piece);
    else if (address.length === 0) address.push(piece.text);
    // `.` and `..` are resolved as path segments however they are encoded, so they are refused.
    else if (isInPath(address) && /^\.\.?$/.test(piece.text))
      throw new SteplineError('http-dot-segment', { value: piece.text }).explain({ part: piece.at });
    else address.push(encodePiece(piece));
  }
  return address;
}

/** Refuses a placeholder that is `undefined` or `NaN`, since a server would take that word for real data. */
export function refuseMissingValue(pieces: TextPiece[], field: string): Refusal | undefined {
  const missing = pieces
    .filter(isPlaceholder)
    .find(
      ({ value }) => value === undefined || Number.isNaN(value instanceof Date ? value.getTime() : value),
    );
  if (!missing) return undefined;
  const { source, at, value, text } = missing;
  const explanation = phrase('why.notSent', { fact: factOf({ part: source, value }) });
  return { code: 'http-no-value', params: { expression: source, value: text }, field, explanation, part: at };
}

const asOperand = (source: string): string =>
  /^[\p{ID_Continue}$.]+$/u.test(source) ? source : `(${source})`;

/**
 * Refuses a relative link, such as `/items?page=2`, in a placeholder of its own, where it would be percent-encoded
 * or have no host. The error suggests concatenating it with its base.
 */
export function refuseRelativeLink([first, second]: TextPiece[]): Refusal | undefined {
  const refusal = (url: string, base: string, link: Placeholder): Refusal => ({
    code: 'http-address',
    params: { url: url.slice(0, 200), suggestion: `{{ ${base} + ${asOperand(link.source)} }}` },
    field: 'url',
  });
  if (isPlaceholder(first) && /^[/?]/.test(first.text)) return refusal(first.text, 'base', first);
  if (!isPlaceholder(second) || !/^[/?]/.test(second.text)) return undefined;
  const base = isPlaceholder(first) ? first.text : first;
  // After a slash or in a query, a value that starts with a slash may well be meant as one component.
  if (typeof base !== 'string' || /[?#]|\/$/.test(base)) return undefined;
  const spelled = isPlaceholder(first) ? asOperand(first.source) : JSON.stringify(base);
  return refusal(base + encodeURIComponent(second.text), spelled, second);
}
