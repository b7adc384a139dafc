import { fieldsOf } from '../../nodes/parseField.ts';
import { isLoop } from '../../nodes/readNode.ts';
import type { Graph, GraphEdge, GraphNode } from '../../project/Graph.ts';

interface Writes {
  /** The edges past which the variable has just been assigned. */
  edges: Set<GraphEdge>;
  /** Of those, the first and the last in the dominator tree's order. */
  first: GraphEdge;
  last: GraphEdge;
  /** Nodes for which the question has been answered. */
  settled?: Map<GraphNode, boolean>;
}

/** Answers whether some path from Start reaches a node without assigning a variable. */
export class Assignments {
  private readonly graph: Graph;
  private readonly writes = new Map<string, Writes>();

  constructor(graph: Graph) {
    this.graph = graph;
    for (const edge of graph.edges) {
      if (!graph.isReachable(edge)) continue;
      if (edge.exit === 'error') this.add('error', edge);
      else if (!isLoop(edge.from.read) || edge.exit === 'body') {
        for (const { uses } of fieldsOf(edge.from.read)) {
          for (const use of uses) if (use.access === 'write') this.add(use.name, edge);
        }
      }
    }
  }

  mayBeUnset(name: string, node: GraphNode): boolean {
    const { graph } = this;
    const writes = this.writes.get(name);
    if (!graph.isReachable(node)) return false;
    if (!writes) return true;
    if (graph.dominates(writes.first, node)) return false;

    // Walk back until every path has met an assignment, or one has got above them all.
    const settled = (writes.settled ??= new Map<GraphNode, boolean>());
    const cameFrom = new Map<GraphNode, GraphNode | undefined>([[node, undefined]]);
    for (const at of cameFrom.keys()) {
      if (settled.get(at) === false) continue;
      if (settled.get(at) || (graph.dominates(at, writes.first) && graph.dominates(at, writes.last))) {
        for (let on: GraphNode | undefined = at; on; on = cameFrom.get(on)) settled.set(on, true);
        return true;
      }
      for (const edge of at.incoming) {
        if (!writes.edges.has(edge) && graph.isReachable(edge) && !cameFrom.has(edge.from))
          cameFrom.set(edge.from, at);
      }
    }
    for (const at of cameFrom.keys()) settled.set(at, false);
    return false;
  }

  private add(name: string, edge: GraphEdge): void {
    const writes = this.writes.get(name);
    if (!writes) return void this.writes.set(name, { edges: new Set([edge]), first: edge, last: edge });
    const { dominators } = this.graph;
    writes.edges.add(edge);
    if (dominators.rank(edge.vertex) < dominators.rank(writes.first.vertex)) writes.first = edge;
    if (dominators.rank(edge.vertex) > dominators.rank(writes.last.vertex)) writes.last = edge;
  }
}
