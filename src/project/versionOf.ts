/**
 * Tells versions of a text apart, so that a save can name the one it replaces. It is two lanes of
 * multiplicative hashing: quick and synchronous, and no defence against someone who seeks a collision.
 */
function fingerprint(text: string): string {
  let [first, second] = [0x811c9dc5, 0x9e3779b9];
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    first = Math.imul(first ^ unit, 0x01000193);
    second = Math.imul(second ^ (second >>> 15) ^ unit, 0x85ebca6b);
  }
  return [text.length, first >>> 0, second >>> 0].map((part) => part.toString(36)).join('-');
}

/** The version of something that does not exist, yet or any more. */
export const ABSENT = 'absent';

export function versionOf(text: string | undefined): string {
  return text === undefined ? ABSENT : fingerprint(text);
}
