import { digestOf } from './Digest.ts';

/** The version of a text that does not exist. */
export const ABSENT = 'absent';

/** A digest of a text, used like an ETag: a save names the version that it replaces. */
export function versionOf(text: string | undefined): string {
  return text === undefined ? ABSENT : digestOf(text);
}
