import type { ValueOutline } from '../../expression/outline.ts';
import { openFlow, soleSelected, type EditorState } from '../store/Editor.ts';
import { stateField } from '../store/stateField.ts';

/** The values that the variables have at one node, for completion and the picker. A feature that knows them sets it. */
export const knownVariablesField = stateField<
  { flow: string; node?: string; variables?: ValueOutline[] } | undefined
>('knownVariables', undefined);

export function knownVariables(state: EditorState): ValueOutline[] | undefined {
  const known = knownVariablesField.get(state);
  return known?.flow === openFlow(state).name && known.node === soleSelected(state)
    ? known.variables
    : undefined;
}
