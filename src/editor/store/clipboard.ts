import { FORMAT_VERSION, type Edge, type FlowNode } from '../../project/Project.ts';
import { stringifyProject } from '../../project/stringify.ts';
import { openFlow, type Editor, type EditorState } from './Editor.ts';
import { carriedNodes } from './moving.ts';
import { deletableNodes, deleteSelection } from './nodeActions.ts';
import { onlyNodes } from './Selection.ts';

export function edgesAmong(nodes: FlowNode[], edges: Edge[]): Edge[] {
  const ids = new Set(nodes.map(({ id }) => id));
  return edges.filter(({ source, target }) => ids.has(source) && ids.has(target));
}

/** An If or a loop that is selected alone is copied with its block, as it is dragged. */
const copiedNodes = (state: EditorState): Set<string> =>
  carriedNodes(state, { alone: state.selection.nodes.size > 1 });

/** Deletes all that `selectionText` holds. */
export function deleteCopied(editor: Editor): void {
  const state = editor.getState();
  deleteSelection(editor, deletableNodes({ ...state, selection: onlyNodes(copiedNodes(state)) }));
}

/** The selected nodes and the edges between them, as the text of a flow file. */
export function selectionText(state: EditorState): string {
  const { name, nodes: all, edges } = openFlow(state);
  const copied = copiedNodes(state);
  const nodes = all.filter(({ id }) => copied.has(id));
  const { timeZone, locale } = state.project;
  return stringifyProject({
    version: FORMAT_VERSION,
    timeZone,
    locale,
    flows: [{ name, nodes, edges: edgesAmong(nodes, edges) }],
  });
}
