import { FORMAT_VERSION, type Edge, type FlowNode } from '../../project/Project.ts';
import { stringifyProject } from '../../project/stringify.ts';
import { withHidden } from './collapsing.ts';
import { openFlow, type EditorState } from './Editor.ts';

export function edgesAmong(nodes: FlowNode[], edges: Edge[]): Edge[] {
  const ids = new Set(nodes.map(({ id }) => id));
  return edges.filter(({ source, target }) => ids.has(source) && ids.has(target));
}

/** The selected nodes and the edges between them, as the text of a flow file. */
export function selectionText(state: EditorState): string {
  const { name, nodes: all, edges } = openFlow(state);
  const copied = withHidden(state, state.selection.nodes);
  const nodes = all.filter(({ id }) => copied.has(id));
  const { timeZone, locale } = state.project;
  return stringifyProject({
    version: FORMAT_VERSION,
    timeZone,
    locale,
    flows: [{ name, nodes, edges: edgesAmong(nodes, edges) }],
  });
}
