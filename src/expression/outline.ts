import { childrenOf, preview, sizeOf } from './preview.ts';
import { isList, isPlainObject, kindOf } from './values.ts';

const PREVIEW_LENGTH = 60;
const MOST_ITEMS = 20;
const MOST_KEYS = 200;

/** A value as plain data of bounded size, to be shown as a tree. */
export interface ValueOutline {
  /** A variable's name, an object's key, or a list's index. */
  key: string | number;
  /** As `kindOf` gives it, or `day`. */
  kind: string;
  preview: string;
  /** The count of its children, of which some may be left out. */
  size: number;
  children: ValueOutline[];
}

/** Outlines some values, with at most `budget` of their parts. The outer parts come first. */
export function outlinesOf(entries: [key: string, value: unknown][], budget: number): ValueOutline[] {
  const unfilled: [ValueOutline, unknown][] = [];
  const outlineOf = (key: string | number, value: unknown): ValueOutline => {
    const kind = typeof value === 'string' && /^\d{4}-\d\d-\d\d$/.test(value) ? 'day' : kindOf(value);
    const outline = { key, kind, preview: preview(value, PREVIEW_LENGTH), size: sizeOf(value), children: [] };
    if (isList(value) || isPlainObject(value)) unfilled.push([outline, value]);
    return outline;
  };
  const roots = entries.map(([key, value]) => outlineOf(key, value));
  let left = budget;
  for (const [{ children }, value] of unfilled) {
    for (const [key, child] of childrenOf(value)) {
      if (left-- <= 0) return roots;
      if (
        children.push(outlineOf(key as string | number, child)) === (isList(value) ? MOST_ITEMS : MOST_KEYS)
      )
        break;
    }
  }
  return roots;
}
