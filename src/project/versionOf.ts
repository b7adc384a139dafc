import { digestOf } from './Digest.ts';

/** The version of something that does not exist, yet or any more. */
export const ABSENT = 'absent';

/** Tells versions of a text apart, so that a save can name the one it replaces. */
export function versionOf(text: string | undefined): string {
  return text === undefined ? ABSENT : digestOf(text);
}
