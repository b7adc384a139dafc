import { useStoreApi, type EdgeChange, type NodeChange, type ReactFlowProps } from '@xyflow/react';
import { useMemo } from 'react';
import { useEditor } from '../store/context.ts';
import { nothingSelected, type Selection } from '../store/Selection.ts';
import { select } from '../store/navigation.ts';
import { onlyNodes } from '../store/Selection.ts';
import { fromElementId, toElementId, type CardNode, type WireEdge } from './flowElements.ts';

/** Takes React Flow's clicks and boxes over into the editor's selection. */
export function useSelecting(): ReactFlowProps<CardNode, WireEdge> {
  const editor = useEditor();
  const canvas = useStoreApi();
  return useMemo(() => {
    function apply(kind: keyof Selection, changes: (NodeChange | EdgeChange)[]): void {
      const selections = changes.filter((change) => change.type === 'select');
      if (selections.length === 0) return;
      const { multiSelectionActive, userSelectionRect, nodeLookup, edgeLookup } = canvas.getState();
      const isAdding = multiSelectionActive || userSelectionRect !== null;
      // React Flow deselects only what it holds, which is what is near the view.
      const kept = (ids: ReadonlySet<string>, held: Map<string, unknown>): Set<string> =>
        new Set([...ids].filter((id) => isAdding || held.has(toElementId(id))));
      const { nodes, edges } = editor.getState().selection;
      const selection = { nodes: kept(nodes, nodeLookup), edges: kept(edges, edgeLookup) };
      for (const { id, selected } of selections)
        selection[kind][selected ? 'add' : 'delete'](fromElementId(id));
      editor.setState({ selection });
    }
    const clear = (): void => select(editor, nothingSelected);
    return {
      onNodesChange: (changes) => apply('nodes', changes),
      onEdgesChange: (changes) => apply('edges', changes),
      onPaneClick: clear,
      onSelectionStart: clear,
      onNodeClick({ shiftKey, ctrlKey, metaKey }, { id }) {
        const isOneOfSeveral = editor.getState().selection.nodes.size > 1;
        if (isOneOfSeveral && !shiftKey && !ctrlKey && !metaKey)
          select(editor, onlyNodes([fromElementId(id)]));
      },
      onNodeDoubleClick: () => editor.setState({ focusing: '' }),
      onNodeContextMenu(_event, { id, selected }) {
        if (!selected) select(editor, onlyNodes([fromElementId(id)]));
      },
      onEdgeContextMenu: (_event, { id }) =>
        select(editor, { ...nothingSelected, edges: new Set([fromElementId(id)]) }),
    };
  }, [editor, canvas]);
}
