import * as z from 'zod/mini';
import { versionOf } from '../../project/versionOf.ts';

// A draft holds unsaved changes in local storage, which is synchronous: a closing page cannot wait for IndexedDB or
// the network.

const draftSchema = z.object({
  text: z.string(),
  /** The stored versions that it may be based on: the last one known, and any that was being written. */
  bases: z.array(z.string()),
});

export type Draft = z.infer<typeof draftSchema>;

const PREFIX = 'stepline.draft.';

/** Writes a draft, or removes it if undefined. Returns whether that worked. */
export function writeDraft(key: string, draft: Draft | undefined): boolean {
  try {
    if (draft) localStorage.setItem(PREFIX + key, JSON.stringify(draft));
    else localStorage.removeItem(PREFIX + key);
    return true;
  } catch {
    return false;
  }
}

/** Makes an unreadable draft a project of its own, so that the saved version opens and the draft can still be downloaded. */
export function setAside(key: string, { text }: Draft): void {
  // Removed first, because there may be no room for both.
  writeDraft(key, undefined);
  writeDraft(`unsaved-${versionOf(text)}`, { text, bases: [] });
}

export function readDraft(key: string): Draft | undefined {
  try {
    return draftSchema.parse(JSON.parse(localStorage.getItem(PREFIX + key) ?? ''));
  } catch {
    return undefined;
  }
}

export function draftKeys(): string[] {
  try {
    return Object.keys(localStorage).flatMap((key) =>
      key.startsWith(PREFIX) ? [key.slice(PREFIX.length)] : [],
    );
  } catch {
    return [];
  }
}
