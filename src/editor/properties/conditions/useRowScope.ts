import { useMemo } from 'react';
import { useShallow } from 'zustand/shallow';
import { excerptOf } from '../../fields/excerpt.ts';
import { useEditor, useEditorState } from '../../store/context.ts';
import { openFlow, soleSelected } from '../../store/Editor.ts';
import { scopeAt, type RowScope } from './RowScope.ts';

/** The scope at the selected node. Typing in that node, or moving any, does not work out the types again. */
export function useRowScope(): RowScope {
  const editor = useEditor();
  const surroundings = useEditorState(
    useShallow((whole) => {
      const state = excerptOf(whole);
      const [open, selected] = [openFlow(state), soleSelected(state)];
      return [
        state.types,
        whole.checked === undefined,
        open.edges,
        ...state.project.flows.filter((flow) => flow !== open),
        ...open.nodes.map(({ id, data }) => (id === selected ? id : data)),
      ];
    }),
  );
  // oxlint-disable-next-line react/exhaustive-deps -- `surroundings` is all of the state that the scope depends on
  return useMemo(() => scopeAt(editor.getState()), [editor, surroundings]);
}
