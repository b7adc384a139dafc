import { SteplineError } from '../../errors/SteplineError.ts';
import { isList } from '../../expression/values.ts';
import { parseJson } from '../../project/json.ts';
import { draftOf, isBlank, type Draft } from './Draft.ts';
import type { Part } from './Part.ts';
import { readDraft } from './readDraft.ts';

export type JsonDraft = Extract<Draft, { kind: 'json' }>;

/** A short value takes one line, and a list one line for each item. */
export function spellJson(value: unknown): string {
  const compact = JSON.stringify(value) ?? '';
  if (compact.length <= 44) return compact;
  if (isList(value)) return `[\n  ${value.map((item) => JSON.stringify(item)).join(',\n  ')}\n]`;
  // A browser is slow to lay out a box with many thousands of lines.
  return compact.length > 50_000 ? compact : JSON.stringify(value, null, 2);
}

export function toJsonView(draft: Draft, part: Part): JsonDraft {
  const text = spellJson(draft ? readDraft(draft, part).value : part.schema.fallback);
  return { kind: 'json', text, before: { draft, text } };
}

/** A text that is not JSON has no form, so it is given back as it is. */
export function toFormView(draft: JsonDraft): Draft {
  if (draft.text === draft.before.text) return draft.before.draft;
  try {
    return isBlank(draft) ? undefined : draftOf(parseJson(draft.text));
  } catch (thrown) {
    if (thrown instanceof SteplineError) return draft;
    throw thrown;
  }
}
