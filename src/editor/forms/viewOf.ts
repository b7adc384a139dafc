import { groupKindOf, type Draft } from './Draft.ts';
import { allows, isUntypedInput, mainTypeOf } from './FormSchema.ts';
import type { Part } from './Part.ts';

/**
 * How a part is shown, unless it is one simple field. What is there decides before the schema does, so that a value
 * which does not fit is still shown.
 */
export function viewOf(draft: Draft, { schema, like }: Part): 'json' | 'list' | 'object' | undefined {
  if (draft?.kind === 'json') return draft.kind;
  if (isUntypedInput(schema)) return undefined;
  const type = mainTypeOf(schema);
  const expected = type === 'array' ? 'list' : type === 'object' ? type : groupKindOf(like);
  const kind = draft ? groupKindOf(draft) : expected;
  return kind && allows(schema, kind === 'list' ? 'array' : kind) ? kind : undefined;
}
