import type { Graph, GraphNode } from '../../project/Graph.ts';
import { newEdge, type Edge, type Flow } from '../../project/Project.ts';
import { openFlow, openScene, soleSelected, type EditorState } from '../store/Editor.ts';
import { isLarge, MOST_NODES_ON_PAGE, flowSummaryOf } from '../store/summaries.ts';

const MOST_NODES_BEFORE = MOST_NODES_ON_PAGE / 2;

interface Part {
  selected: string | undefined;
  /** Of the nodes, in the flow. */
  indexes: number[];
  edges: Edge[];
}

const parts = new WeakMap<Graph, Part>();
const excerpts = new WeakMap<Flow, { part: Part; project: EditorState['project'] }>();

/**
 * The state with a project small enough to infer types in at a keystroke. Of a large one it keeps the steps just
 * before the selected node, and the called flows that fit. What is assigned further away has an unknown type there.
 */
export function excerptOf(state: EditorState): EditorState {
  if (!isLarge(state.project)) return state;
  const [flow, { graph }, selected] = [openFlow(state), openScene(state), soleSelected(state)];
  if (!parts.has(graph) || parts.get(graph)!.selected !== selected)
    parts.set(graph, partBefore(graph, selected));
  const part = parts.get(graph)!;
  if (excerpts.get(flow)?.part !== part) {
    const { callees } = flowSummaryOf(state);
    let room = MOST_NODES_ON_PAGE - part.indexes.length;
    const called = state.project.flows.filter(
      (other) => other !== flow && callees.has(other.name) && (room -= other.nodes.length) >= 0,
    );
    const own = {
      name: flow.name,
      nodes: part.indexes.map((index) => flow.nodes[index]!),
      edges: part.edges,
    };
    excerpts.set(flow, { part, project: { ...state.project, flows: [Object.freeze(own), ...called] } });
  }
  return { ...state, project: excerpts.get(flow)!.project, flowIndex: 0 };
}

function partBefore(graph: Graph, selected: string | undefined): Part {
  const { start } = graph;
  const last = graph.byId.get(selected ?? '');
  const nodes = new Set<GraphNode>(last ? [last] : []);
  for (const { incoming } of nodes)
    for (const { from } of incoming) if (nodes.size < MOST_NODES_BEFORE) nodes.add(from);
  const edges = [...nodes].flatMap(({ outgoing }) =>
    outgoing
      .filter(({ to }) => nodes.has(to))
      .map(({ from, exit, to }) => newEdge(from.node.id, exit, to.node.id)),
  );
  if (start && !nodes.has(start)) {
    // Start leads straight to the earliest of these nodes that every way to the selected one passes.
    let first = last && graph.isReachable(last) ? last : undefined;
    for (const node of nodes) if (first && graph.dominates(node, first)) first = node;
    if (first) edges.push(newEdge(start.node.id, 'next', first.node.id));
    nodes.add(start);
  }
  return { selected, indexes: [...nodes].map(({ vertex }) => vertex).sort((a, b) => a - b), edges };
}
