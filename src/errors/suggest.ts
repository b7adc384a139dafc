import { distance } from 'fastest-levenshtein';

const sortedLetters = (word: string): string => word.split('').toSorted().join('');

/** Finds the candidate that `name` is most likely a typo of. Spread the result into an error's params. */
export function suggest(name: string, candidates: Iterable<string>): { suggestion?: string } {
  const typed = name.toLowerCase();
  let allowed = Math.min(2, Math.floor(typed.length / 3));
  let suggestion: string | undefined;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - typed.length) > 2) continue;
    const known = candidate.toLowerCase();
    let edits = distance(typed, known);
    // Two swapped letters count as one typo, although their edit distance is two.
    if (edits === 2 && sortedLetters(typed) === sortedLetters(known)) edits = 1;
    if (edits <= allowed) [suggestion, allowed] = [candidate, edits - 1];
  }
  return suggestion === undefined ? {} : { suggestion };
}
