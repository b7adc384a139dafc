import type { Params } from '../errors/catalogue.ts';

/** Stands on each side of the code in a message. It is invisible, so the words can be read without `Message` too. */
export const CODE_MARK = '\u2063';
const QUOTED_BACKTICK = '\u2064';

/** Formats a message, and turns its own backticks into marks. Those in the values are the user's, and stay. */
export function withCodeMarked(format: (params: Params) => string, params: Params = {}): string {
  const hidden = Object.entries(params).map(([name, value]) => [
    name,
    typeof value === 'string' ? value.replaceAll('`', QUOTED_BACKTICK) : value,
  ]);
  return format(Object.fromEntries(hidden) as Params)
    .replaceAll('`', CODE_MARK)
    .replaceAll(QUOTED_BACKTICK, '`');
}

/** For a tooltip, or wherever else only text can stand. */
export const withoutMarks = (words: string): string => words.replaceAll(CODE_MARK, '');
