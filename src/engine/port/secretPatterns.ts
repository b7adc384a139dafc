/** The encodings in which a server may repeat a secret. Journals store these keys, so they must not change. */
export const spellings = {
  plain: (value: string): string => value,
  trimmed: (value: string): string => value.trim(),
  component: encodeURIComponent,
  componentWithQuote: (value: string): string => encodeURIComponent(value).replaceAll("'", '%27'),
  componentWithSlash: (value: string): string => encodeURIComponent(value).replaceAll('%2F', '/'),
  lowerCaseComponent: (value: string): string =>
    encodeURIComponent(value).replace(/%../g, (code) => code.toLowerCase()),
  twiceEncoded: (value: string): string => encodeURIComponent(encodeURIComponent(value)),
  path: encodeURI,
  form: (value: string): string => new URLSearchParams({ '': value }).toString().slice(1),
  json: (value: string): string => JSON.stringify(value).slice(1, -1),
  jsonWithSlash: (value: string): string => JSON.stringify(value).slice(1, -1).replaceAll('/', '\\/'),
  html: (value: string): string =>
    value.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;'),
};

export type Spelling = keyof typeof spellings;

/** The text directly before and after a secret in a request, such as `bot` in `/bot{{ secrets.TOKEN }}`. */
export interface Neighbours {
  before: Set<string>;
  after: Set<string>;
}

// Latin letters only, because other scripts may put a secret between their letters with no space.
const WORD = String.raw`[\p{Script=Latin}\d]`;
const WORD_START = String.raw`(?<!${WORD}[-_.]?)|(?<=%[\dA-Fa-f]{2}|\\[nrt]|\\u[\dA-Fa-f]{4})`;
const WORD_END = String.raw`(?![-_.]?${WORD})`;

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** Whether a text is too unusual to be part of another word or number by chance. */
export function isDistinctive(text: string): boolean {
  return text.length >= 16 || (text.length >= 8 && !/^(\d+|\p{L}+)$/u.test(text));
}

/**
 * The source of a regular expression that finds a secret. A short one counts only as a whole word, or between
 * the neighbours with which it was sent, so that the secret 2345 is not found in the number 12345.
 */
export function patternOf(text: string, { before, after }: Neighbours): string {
  if (isDistinctive(text)) return escaped(text);
  const starts = [WORD_START, ...[...before].map((word) => `(?<=${escaped(word)})`)];
  const ends = [WORD_END, ...[...after].map((word) => `(?=${escaped(word)})`)];
  return `(?:${starts.join('|')})${escaped(text)}(?:${ends.join('|')})`;
}

/** A text's last word, with the one punctuation mark after it: `key=` for `/items?page=2&key=`. */
export function lastWordOf(text: string): string {
  return /[\w-]*\W?$/.exec(text.slice(-24))![0];
}
