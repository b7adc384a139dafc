import type { NodeDefinition } from '../../nodes/definition.ts';
import { isStart } from '../../nodes/readNode.ts';
import type { Text } from '../../ui/useText.ts';
import { helpOf, titleOf } from '../nodeLook.tsx';
import { openScene, type EditorState } from '../store/Editor.ts';

/** The types that fit a search, those whose title fits first. Start is offered only to a flow that has none. */
export function addableTypes(state: EditorState, search: string, text: Text): NodeDefinition[] {
  if (state.readOnly) return [];
  const hasStart = openScene(state).cards.some(({ read }) => isStart(read));
  const addable = [...state.types.values()].filter(
    (definition) => !definition.isLocked && !(hasStart && 'inputs' in definition),
  );
  const wanted = search.trim().toLowerCase();
  if (wanted === '') return addable;
  const rank = (definition: NodeDefinition): number => {
    const title = titleOf(definition.type, definition, text).toLowerCase();
    const rest = `${definition.family} ${helpOf(definition, text)}`.toLowerCase();
    return [title.startsWith(wanted), title.includes(wanted), rest.includes(wanted)].indexOf(true);
  };
  return addable.filter((definition) => rank(definition) !== -1).toSorted((a, b) => rank(a) - rank(b));
}
