import { hasEntry, isLoop, readNode, type ReadNode } from '../../nodes/readNode.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import { edgeFrom, Graph, type GraphEdge } from '../../project/Graph.ts';
import { exitOf, newEdge, type Edge, type Flow } from '../../project/Project.ts';
import type { Exit } from './Editor.ts';

// Pure changes to a flow's edges. Each returns a new flow.

export function edgeKey(edge: Edge): string {
  return JSON.stringify([edge.source, exitOf(edge), edge.target]);
}

export function sourceOf(edge: Edge): Exit {
  return { node: edge.source, exit: exitOf(edge) };
}

export function leaves(edge: Edge, { node, exit }: Exit): boolean {
  return edge.source === node && exitOf(edge) === exit;
}

/** Only an empty loop body, or a retry after an error, leads straight back to its own node. */
export function canConnect(from: Exit, target: string, read: ReadNode): boolean {
  return (
    hasEntry(read) &&
    (from.node !== target || from.exit === 'error' || (isLoop(read) && from.exit === 'body'))
  );
}

/** An exit has one edge, so a new one takes the place of the old, also in the file. */
export function withEdge(flow: Flow, from: Exit, target: string): Flow {
  const index = flow.edges.findIndex((edge) => leaves(edge, from));
  if (index === -1) return { ...flow, edges: [...flow.edges, newEdge(from.node, from.exit, target)] };
  if (flow.edges[index]!.target === target) return flow;
  const edges = flow.edges.with(index, { ...flow.edges[index]!, target });
  return { ...flow, edges: edges.filter((edge, at) => at === index || !leaves(edge, from)) };
}

/** Puts a node behind an exit, and leads its own free exits to where that exit led. */
export function withNodeSpliced(flow: Flow, id: string, from: Exit, types: NodeTypes): Flow {
  const onward = flow.edges.find((edge) => leaves(edge, from))?.target;
  const { exits } = readNode(
    flow.nodes.find((node) => node.id === id)!,
    types,
  );
  const free = exits.filter((exit) => !flow.edges.some((edge) => leaves(edge, { node: id, exit })));
  const spliced = withEdge(flow, from, id);
  return onward === undefined
    ? spliced
    : { ...spliced, edges: [...spliced.edges, ...free.map((exit) => newEdge(id, exit, onward))] };
}

/** Where the branch behind an exit comes back to the rest of the flow, or else where it begins. */
export function rejoinOf(flow: Flow, { node, exit }: Exit, types: NodeTypes): string | undefined {
  const graph = new Graph(flow, types);
  const branch = edgeFrom(graph.byId.get(node)!, exit);
  const leaving =
    branch && graph.edges.find((edge) => graph.dominates(branch, edge) && !graph.dominates(branch, edge.to));
  return (leaving ?? branch)?.to.node.id;
}

/** Removes nodes and closes the gaps. A decision leaves its first branch in its place, and a loop its body. */
export function withoutNodes(flow: Flow, ids: ReadonlySet<string>, types: NodeTypes): Flow {
  const graph = new Graph(flow, types);
  const beyond = (first: GraphEdge): string | undefined => {
    const seen = new Set<GraphEdge>();
    const pending = [first];
    for (let edge = pending.pop(); edge; edge = pending.pop()) {
      const { to } = edge;
      if (!ids.has(to.node.id)) return to.node.id;
      if (seen.has(edge)) continue;
      seen.add(edge);
      const own = to.read.definition ? to.read.exits : to.outgoing.map(({ exit }) => exit);
      const exits = graph.isNextRound(edge) ? ['done'] : own;
      pending.push(...exits.flatMap((exit) => edgeFrom(to, exit) ?? []).reverse());
    }
    return undefined;
  };
  const edges = flow.edges.flatMap((edge) => {
    if (ids.has(edge.source)) return [];
    if (!ids.has(edge.target)) return [edge];
    const taken = edgeFrom(graph.byId.get(edge.source)!, exitOf(edge));
    const target = taken?.to.node.id === edge.target ? beyond(taken) : undefined;
    const wouldSpin = target === edge.source && exitOf(edge) !== 'body';
    return target === undefined || wouldSpin ? [] : [{ ...edge, target }];
  });
  return { ...flow, nodes: flow.nodes.filter(({ id }) => !ids.has(id)), edges };
}
