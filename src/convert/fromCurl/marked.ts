import { asPlainText } from '../../expression/template.ts';

/**
 * A part of a command in which each shell variable, and each secret once it is found, stands between two marks as
 * the expression that reads it. The mark is NUL, which no word of a shell can hold.
 */
export type Marked = string;

export const MARK = '\0';

export const marked = (expression: string): Marked => MARK + expression + MARK;

export const holdsSecret = (text: Marked): boolean => text.includes(`${MARK}secrets.`);

/** Changes the literal parts, and leaves what is marked as it is. */
export function mapLiterals(text: Marked, change: (literal: string) => string): Marked {
  return text
    .split(MARK)
    .map((part, index) => (index % 2 === 0 ? change(part) : part))
    .join(MARK);
}

/** As the source of a text field. `spell` must keep a literal from opening a placeholder. */
export function toText(text: Marked, spell = asPlainText): string {
  return text
    .split(MARK)
    .map((part, index, all) => (index % 2 === 0 ? spell(part, index < all.length - 1) : `{{ ${part} }}`))
    .join('');
}

/** As an expression that gives a text. */
export function toExpression(text: Marked): string {
  return text
    .split(MARK)
    .flatMap((part, index) =>
      index % 2 === 1 ? [part] : part || (index === 0 && !holdsSecret(text)) ? [JSON.stringify(part)] : [],
    )
    .join(' + ');
}

/** The parts before and after the first separator. The second is undefined if there is none. */
export function splitAt(text: Marked, separator: string): [Marked, Marked | undefined] {
  const at = text.indexOf(separator);
  return at === -1 ? [text, undefined] : [text.slice(0, at), text.slice(at + separator.length)];
}

export const percentEncoded = (text: Marked): Marked =>
  mapLiterals(text, (literal) => encodeURIComponent(literal.replace(/\p{Cs}/gu, '\ufffd')));

/** Undefined if the escapes are not UTF-8. A percent sign that begins no escape stands for itself. */
export function percentDecoded(text: Marked): Marked | undefined {
  try {
    return decodeURIComponent(text.replace(/%(?![\da-f]{2})/gi, '%25'));
  } catch {
    return undefined;
  }
}

/** As a query or a form is read, where a plus sign is a space. */
export const formDecoded = (text: Marked): Marked | undefined => percentDecoded(text.replaceAll('+', ' '));
