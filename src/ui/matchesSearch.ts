/** Whether each word of a search occurs in a text. */
export function matchesSearch(search: string, words: string): boolean {
  const lowered = words.toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => lowered.includes(word));
}
