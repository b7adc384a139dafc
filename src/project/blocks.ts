import { hasEntry, isLoop } from '../nodes/readNode.ts';
import { edgeFrom, Graph, type GraphEdge, type GraphNode } from './Graph.ts';
import type { Exit } from './Project.ts';

/** Nodes with one way in and one way out, which can therefore be moved, wrapped, collapsed or extracted as one. */
export interface Block {
  /** The node that runs first. */
  head: string;
  nodes: ReadonlySet<string>;
  /** The exits of other nodes that lead to the head. */
  entries: Exit[];
  /** Its own exits that lead out of it, or if there are none, those that lead nowhere. */
  exits: Exit[];
  /** The node to which all of `exits` lead. */
  onward: string | undefined;
}

export const exitAt = ({ from, exit }: GraphEdge): Exit => ({ node: from.node.id, exit });

/** The edges by which a run comes to a node, without those that begin a loop's next round. */
export function entriesOf(graph: Graph, node: GraphNode): Exit[] {
  return node.incoming.filter((edge) => edge.from !== node && !graph.isNextRound(edge)).map(exitAt);
}

/** A node with all that belongs to it: a decision's branches, a loop's body, and the handler of its errors. */
export function blockAt(graph: Graph, id: string): Block | undefined {
  const members = membersAt(graph, id);
  return members && blockOf(graph, members);
}

/** The block that some nodes make, each with all that belongs to it. Notes among them are left out. */
export function blockAround(graph: Graph, ids: Iterable<string>): Block | undefined {
  const rank = ({ vertex }: GraphNode): number => graph.dominators.rank(vertex);
  const nodes = [...ids]
    .flatMap((id) => graph.byId.get(id) ?? [])
    .filter(({ read }) => !read.definition?.isComment);
  const members = new Set<string>();
  // Outer nodes first, so that nothing is searched twice.
  for (const { node } of nodes.toSorted((a, b) => rank(a) - rank(b)))
    if (!members.has(node.id)) for (const id of membersAt(graph, node.id) ?? [node.id]) members.add(id);
  return blockOf(graph, members);
}

/** Exactly these nodes as a block, if they are one. */
export function blockOf(graph: Graph, ids: ReadonlySet<string>): Block | undefined {
  const nodes = [...ids].map((id) => graph.byId.get(id)!);
  if (nodes.length === 0 || !nodes.every(({ read }) => hasEntry(read))) return undefined;
  const isInside = ({ node }: GraphNode): boolean => ids.has(node.id);
  const incoming = nodes.flatMap((node) => node.incoming).filter(({ from }) => !isInside(from));
  // An edge from a node that never runs is no second way in.
  const entering = incoming.filter((edge) => graph.isReachable(edge) || !graph.isReachable(edge.to));
  const head = entering[0]?.to ?? nodes.find((node) => node.incoming.length === 0) ?? topmost(nodes);
  if (entering.some((edge) => edge.to !== head || graph.isNextRound(edge))) return undefined;

  const reached = new Set([head]);
  for (const node of reached) for (const { to } of node.outgoing) if (isInside(to)) reached.add(to);
  const leaving = nodes.flatMap((node) => node.outgoing).filter(({ to }) => !isInside(to));
  const onward = leaving[0]?.to;
  if (reached.size < nodes.length || leaving.some(({ to }) => to !== onward)) return undefined;
  return {
    head: head.node.id,
    nodes: ids,
    entries: incoming.filter(({ to }) => to === head).map(exitAt),
    exits: onward ? leaving.map(exitAt) : nodes.flatMap(freeExitsOf),
    onward: onward?.node.id,
  };
}

export function freeExitsOf(node: GraphNode): Exit[] {
  return node.read.exits
    .filter((exit) => !edgeFrom(node, exit))
    .map((exit) => ({ node: node.node.id, exit }));
}

function topmost(nodes: GraphNode[]): GraphNode {
  const heightOf = ({ node }: GraphNode): number => node.position?.y ?? 0;
  return nodes.reduce((top, node) => (heightOf(node) < heightOf(top) ? node : top));
}

/** What can be reached only through an edge or a node, and whether any edge leads out of that. */
function behind(graph: Graph, gate: GraphEdge | GraphNode): { nodes: Set<GraphNode>; leadsOut: boolean } {
  const first = 'to' in gate ? gate.to : gate;
  if (!graph.dominates(gate, first)) return { nodes: new Set(), leadsOut: true };
  const nodes = new Set([first]);
  let leadsOut = false;
  for (const node of nodes) {
    for (const { to } of node.outgoing) {
      if (graph.dominates(gate, to)) nodes.add(to);
      else leadsOut = true;
    }
  }
  return { nodes, leadsOut };
}

/**
 * The edge that leads to what follows a node, and not to a part of it. A decision has one only if its branches
 * never meet again, as when one of them ends the flow. The one that goes on, or else the longest, is then what follows.
 */
function onwardEdge(graph: Graph, node: GraphNode): GraphEdge | undefined {
  const branches = node.outgoing.filter(({ exit }) => exit !== 'error');
  if (isLoop(node.read)) return edgeFrom(node, 'done');
  if (node.read.exits.length <= 1) return branches[0];
  if (branches.length < 2) return branches.find(({ exit }) => exit !== node.read.exits[0]);
  const parts = branches.map((edge) => ({ edge, ...behind(graph, edge) }));
  const goingOn = parts.filter(({ leadsOut }) => leadsOut);
  if (goingOn.length > 0) return goingOn.length === 1 ? goingOn[0]!.edge : undefined;
  return parts.reduce((longest, part) => (part.nodes.size >= longest.nodes.size ? part : longest)).edge;
}

function membersAt(whole: Graph, id: string): Set<string> | undefined {
  const found = whole.byId.get(id);
  if (!found || !hasEntry(found.read)) return undefined;
  if (found.outgoing.every(({ exit }) => exit === 'next')) return new Set([id]);
  const graph = whole.isReachable(found) ? whole : new Graph(whole.flow, whole.types, id);
  const head = graph.byId.get(id)!;
  const members = new Set([head]);
  const targets = new Set(head.outgoing.map(({ to }) => to).filter((to) => to !== head));
  const take = (gate: GraphEdge | GraphNode): void => {
    const { nodes } = behind(graph, gate);
    for (const node of nodes) {
      members.add(node);
      targets.delete(node);
    }
    for (const node of nodes) for (const { to } of node.outgoing) if (!members.has(to)) targets.add(to);
  };
  const onward = onwardEdge(graph, head);
  for (const edge of head.outgoing) if (edge !== onward) take(edge);

  // Where branches meet in several places, all but the last of those belong to the block.
  const isEnclosed = (node: GraphNode): boolean =>
    node.incoming.every(
      ({ from }) => members.has(from) || graph.dominates(node, from) || !graph.isReachable(from),
    );
  while (targets.size > 1) {
    const next = [...targets].find(isEnclosed);
    if (!next) return undefined;
    take(next);
  }
  // A decision that leads back to an earlier node is the foot of a loop drawn by hand, and has no block of its own.
  const [target] = targets;
  if (target && members.size > 1 && !isLoop(target.read) && graph.dominates(target, head)) return undefined;
  return new Set([...members].map(({ node }) => node.id));
}
