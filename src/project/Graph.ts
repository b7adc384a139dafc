import { hasEntry, hasExit, isLoop, isStart, readNode, type ReadNode } from '../nodes/readNode.ts';
import type { NodeTypes } from '../nodes/types.ts';
import { Dominators, Links } from './Dominators.ts';
import { exitOf, type Edge, type Flow, type FlowNode } from './Project.ts';

const FEW_EXITS = 8;

export interface GraphNode {
  vertex: number;
  node: FlowNode;
  read: ReadNode;
  outgoing: GraphEdge[];
  incoming: GraphEdge[];
  /** The outgoing edges by exit, where there are many, as a Switch may have thousands. */
  byExit: Map<string, GraphEdge> | undefined;
}

export interface GraphEdge {
  vertex: number;
  exit: string;
  from: GraphNode;
  to: GraphNode;
}

export interface IgnoredEdge {
  edge: Edge;
  from: GraphNode;
  reason: 'exit-unknown' | 'exit-crowded' | 'edge-no-entry';
}

export function edgeFrom(node: GraphNode, exit: string): GraphEdge | undefined {
  return node.byExit ? node.byExit.get(exit) : node.outgoing.find((edge) => edge.exit === exit);
}

/**
 * One flow's control-flow graph, with its dominators. Edges count as vertices too, because dominance is asked of
 * them: a loop's body is what its `body` edge dominates, and a variable is assigned from an edge on.
 */
export class Graph {
  readonly flow: Flow;
  readonly types: NodeTypes;
  readonly nodes: GraphNode[];
  readonly edges: GraphEdge[] = [];
  /** Edges that a run never takes. */
  readonly ignored: IgnoredEdge[] = [];
  readonly byId = new Map<string, GraphNode>();
  readonly start: GraphNode | undefined;
  readonly dominators: Dominators;

  /** With `root`, a run is taken to begin at that node in place of Start. */
  constructor(flow: Flow, types: NodeTypes, root?: string) {
    this.flow = flow;
    this.types = types;
    this.nodes = flow.nodes.map((node, vertex) => ({
      vertex,
      node,
      read: readNode(node, types),
      outgoing: [],
      incoming: [],
      byExit: undefined,
    }));
    for (const node of this.nodes) this.byId.set(node.node.id, node);
    for (const edge of flow.edges) this.add(edge);
    this.start = root === undefined ? this.nodes.find((node) => isStart(node.read)) : this.byId.get(root);

    const links = new Links(this.nodes.length + this.edges.length, 2 * this.edges.length);
    for (const { from, vertex, to } of this.edges) {
      links.add(from.vertex, vertex);
      links.add(vertex, to.vertex);
    }
    this.dominators = new Dominators(links, this.start?.vertex ?? -1);
  }

  isReachable(item: GraphNode | GraphEdge): boolean {
    return this.dominators.isReachable(item.vertex);
  }

  dominates(above: GraphNode | GraphEdge, below: GraphNode | GraphEdge): boolean {
    return this.dominators.dominates(above.vertex, below.vertex);
  }

  /** Whether something can be reached only through a loop's `body` exit. */
  isInBody(loop: GraphNode, item: GraphNode | GraphEdge): boolean {
    const body = isLoop(loop.read) ? edgeFrom(loop, 'body') : undefined;
    return body !== undefined && this.dominates(body, item);
  }

  /** Whether an edge is a back edge, which starts its loop's next round. Any other edge into a loop restarts it. */
  isNextRound(edge: GraphEdge): boolean {
    return this.isInBody(edge.to, edge);
  }

  private add(edge: Edge): void {
    const [from, to] = [this.byId.get(edge.source), this.byId.get(edge.target)];
    if (!from || !to) return;
    const exit = exitOf(edge);
    if (!hasExit(from.read, exit)) this.ignored.push({ edge, from, reason: 'exit-unknown' });
    else if (!hasEntry(to.read)) this.ignored.push({ edge, from, reason: 'edge-no-entry' });
    else if (edgeFrom(from, exit)) this.ignored.push({ edge, from, reason: 'exit-crowded' });
    else {
      const added = { vertex: this.nodes.length + this.edges.length, exit, from, to };
      this.edges.push(added);
      from.outgoing.push(added);
      if (from.byExit) from.byExit.set(exit, added);
      else if (from.outgoing.length > FEW_EXITS)
        from.byExit = new Map(from.outgoing.map((one) => [one.exit, one]));
      to.incoming.push(added);
    }
  }
}
