import { isList, isPlainObject } from '../../expression/values.ts';
import type { ValueSchema } from '../../nodes/ValueSchema.ts';

export type Entry = [key: string, draft: Draft];

/**
 * What a form holds for one value, whether or not that can be read yet. It is `undefined` where nothing was entered.
 * A value is taken apart only where it is edited, so the rest of it comes back exactly as it went in.
 */
export type Draft =
  | undefined
  | { kind: 'value'; value: unknown }
  | { kind: 'text'; text: string }
  | { kind: 'list'; items: Draft[] }
  | { kind: 'object'; entries: Entry[] }
  /** `before` is what the form held. It comes back as it was typed, unless the JSON is changed. */
  | { kind: 'json'; text: string; before: { draft: Draft; text: string } };

export const draftOf = (value: unknown): Draft =>
  value === undefined ? undefined : { kind: 'value', value };

/** Unlike in a given object, a text that is left out here is just not typed yet. */
export function draftOfKeys(values: Record<string, unknown>): Draft {
  return { kind: 'object', entries: Object.entries(values).map(([key, value]) => [key, draftOf(value)]) };
}

export function groupKindOf(draft: Draft): 'list' | 'object' | undefined {
  if (draft?.kind === 'list' || draft?.kind === 'object') return draft.kind;
  if (draft?.kind !== 'value') return undefined;
  return isList(draft.value) ? 'list' : isPlainObject(draft.value) ? 'object' : undefined;
}

export function itemsOf(draft: Draft): Draft[] {
  if (draft?.kind === 'list') return draft.items;
  return draft?.kind === 'value' && isList(draft.value) ? draft.value.map(draftOf) : [];
}

/** A required key that a given object lacks gets the value `undefined`, so that it is not taken for an empty text. */
export function entriesOf(draft: Draft, { required = [] }: ValueSchema = {}): Entry[] {
  if (draft?.kind === 'object') return draft.entries;
  if (draft?.kind !== 'value' || !isPlainObject(draft.value)) return [];
  const object = draft.value;
  const lacking = required
    .filter((key) => !Object.hasOwn(object, key))
    .map((key) => [key, undefined] as const);
  return [...Object.entries(object), ...lacking].map(([key, value]) => [key, { kind: 'value', value }]);
}

function childrenOf(draft: Draft): Draft[] {
  return groupKindOf(draft) === 'list' ? itemsOf(draft) : entriesOf(draft).map(([, child]) => child);
}

/** Whether it shows only empty fields. A list or an object with no fields at all is a value. */
export function isBlank(draft: Draft): boolean {
  if (!draft) return true;
  if (draft.kind === 'value') return draft.value === undefined;
  if (draft.kind === 'text') return draft.text === '';
  if (draft.kind === 'json') return draft.text.trim() === '';
  const children = childrenOf(draft);
  return children.length > 0 && children.every(isBlank);
}

export function hasMorePartsThan(draft: Draft, limit: number): boolean {
  const parts = [draft];
  for (const part of parts) {
    const children = childrenOf(part);
    if (parts.length + children.length > limit) return true;
    parts.push(...children);
  }
  return false;
}
