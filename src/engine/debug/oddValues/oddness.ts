import { isInvalidDate } from '../../../expression/explain/facts.ts';
import { childrenOf } from '../../../expression/preview.ts';

/** The word that shows for an odd value: one that is seldom meant, such as NaN. Undefined for any other. */
export function oddWord(value: unknown): string | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : String(value);
  if (value === undefined) return 'undefined';
  return isInvalidDate(value) ? 'Invalid Date' : undefined;
}

export const isContainer = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** What JavaScript makes of an object, a Map or a Set that is used as a text. */
export const OBJECT_AS_TEXT = /\[object [\w ]+\]/;

/** Where a list or an object is written out, JSON makes `null` of an odd value in it. */
const SUSPECT = /NaN|undefined|Infinity|∞|Invalid Date|\[object |[[:,]null/;

/** Whether an odd value may have gone into a text. Only a replay can tell that from words that were typed. */
export const isSuspectText = (text: string): boolean => SUSPECT.test(text);

export interface Held {
  owner: object;
  key: unknown;
  value: unknown;
}

/** Everything in a value, at any depth, outermost first. */
export function* heldIn(root: unknown): Iterable<Held> {
  const reached = new Set(isContainer(root) ? [root] : []);
  for (const owner of reached) {
    for (const [key, value] of childrenOf(owner)) {
      yield { owner, key, value };
      if (isContainer(value)) reached.add(value);
    }
  }
}

export function isSuspectValue(root: unknown): boolean {
  const isSuspect = (value: unknown): boolean =>
    typeof value === 'string' ? isSuspectText(value) : oddWord(value) !== undefined;
  if (isSuspect(root)) return true;
  for (const { value } of heldIn(root)) if (isSuspect(value)) return true;
  return false;
}

/** Where a text shows an odd value's word, or -1. Infinity may have changed its sign, or been formatted. */
export function showsIn(text: string, word: string): number {
  if (word.endsWith('Infinity')) return text.search(/Infinity|∞/);
  return word === 'NaN' || word === 'Invalid Date' ? text.search(/NaN|Invalid Date/) : text.indexOf(word);
}
