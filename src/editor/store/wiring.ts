import { hasEntry, isLoop, type ReadNode } from '../../nodes/readNode.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import type { Block } from '../../project/blocks.ts';
import { edgeFrom, Graph, type GraphEdge, type GraphNode } from '../../project/Graph.ts';
import { exitOf, newEdge, type Edge, type Exit, type Flow } from '../../project/Project.ts';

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

const exitKey = ({ node, exit }: Exit): string => JSON.stringify([node, exit]);

/**
 * Leads each group of exits to a node, or nowhere. Of two groups that hold an exit, the later counts.
 * An exit has one edge, so a new one takes the place of the old, also in the file.
 */
export function withExitsLed(flow: Flow, ...groups: [exits: Exit[], target: string | undefined][]): Flow {
  const changes = new Map(
    groups.flatMap(([exits, target]) => exits.map((from) => [exitKey(from), { from, target }] as const)),
  );
  const sources = new Set([...changes.values()].map(({ from }) => from.node));
  const done = new Set<string>();
  const edges = flow.edges.flatMap((edge) => {
    const key = sources.has(edge.source) ? exitKey(sourceOf(edge)) : '';
    const change = changes.get(key);
    if (!change) return [edge];
    if (done.size === done.add(key).size || change.target === undefined) return [];
    return [edge.target === change.target ? edge : { ...edge, target: change.target }];
  });
  for (const [key, { from, target }] of changes)
    if (!done.has(key) && target !== undefined) edges.push(newEdge(from.node, from.exit, target));
  return { ...flow, edges };
}

export function targetOf(flow: Flow, from: Exit): string | undefined {
  return flow.edges.find((edge) => leaves(edge, from))?.target;
}

/** A block that ends the flow cannot leave its place, because nothing would then follow the node before it. */
export function canMove({ entries, exits }: Block): boolean {
  return exits.length > 0 || entries.length === 0;
}

/** The exits that stand for a place once a block has left: its entries take over from its own exits. */
function placeWithout(block: Block, place: Exit[]): Exit[] {
  const outside = place.filter(({ node }) => !block.nodes.has(node));
  return outside.length < place.length ? [...outside, ...block.entries] : outside;
}

/** Whether a block would be anywhere new behind these exits. */
export function isOtherPlace(exits: Exit[], block: Block | undefined): boolean {
  if (!block) return exits.length > 0;
  const isEntry = (from: Exit): boolean =>
    block.entries.some(({ node, exit }) => node === from.node && exit === from.exit);
  const place = placeWithout(block, exits);
  const isOutside = exits.some(({ node }) => !block.nodes.has(node));
  return isOutside && !(place.length === block.entries.length && place.every(isEntry));
}

/** Closes the gap that a block leaves, and puts it behind some exits that all lead to one node. */
export function withBlockAt(flow: Flow, block: Block, place: Exit[]): Flow {
  const exits = placeWithout(block, place);
  const next = exits[0] && targetOf(flow, exits[0]);
  return withExitsLed(
    flow,
    [block.entries, block.onward],
    [exits, block.head],
    [block.exits, next === block.head ? block.onward : next],
  );
}

/** Whether all that ran before a change can still run, and no node has come to lead straight back to itself. */
export function keepsWired(before: Graph, after: Graph): boolean {
  const spins = (node: GraphNode): boolean =>
    node.outgoing.some(({ to, exit }) => !canConnect({ node: node.node.id, exit }, to.node.id, to.read));
  return after.nodes.every((node) => {
    const earlier = before.byId.get(node.node.id);
    if (!earlier) return true;
    return (after.isReachable(node) || !before.isReachable(earlier)) && (!spins(node) || spins(earlier));
  });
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
