import { literalIn } from '../../../expression/literalIn.ts';
import { BLANK, fill, matchText, textOf, treeOf } from './patterns.ts';

const LOWERED = 'A.toLowerCase()';

/** The items of a list that is written out. */
export function itemsIn(code: string): string[] | undefined {
  const tree = treeOf(code);
  if (tree?.type !== 'ArrayExpression' || tree.elements.includes(null)) return undefined;
  return tree.elements.map((item) =>
    item!.type === 'SequenceExpression' ? `(${textOf(item!, code)})` : textOf(item!, code),
  );
}

/** A text, or each text of a list, in small letters. */
export function lowered(code: string, isList = false): string {
  if (isList) {
    const items = itemsIn(code);
    if (!items || items.some((item) => item.startsWith('...')))
      return fill('A.map(one => one.toLowerCase())', { A: code });
    return `[${items.map((item) => lowered(item) || BLANK).join(', ')}]`;
  }
  const written = literalIn(code);
  if (typeof written === 'string') return JSON.stringify(written.toLowerCase());
  return code && fill(LOWERED, { A: code });
}

/** What `lowered` was given, if the code is something that it writes. */
export function unlowered(code: string, isList = false): string | undefined {
  if (isList) {
    const items = itemsIn(code)?.map((item) => unlowered(item));
    return items && !items.includes(undefined)
      ? `[${items.map((item) => item || BLANK).join(', ')}]`
      : undefined;
  }
  const written = literalIn(code);
  const isSmall = code === '' || (typeof written === 'string' && written === written.toLowerCase());
  return isSmall ? code : matchText(LOWERED, code)?.A;
}
