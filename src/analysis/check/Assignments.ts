import { fieldsOf } from '../../nodes/parseField.ts';
import { isLoop } from '../../nodes/readNode.ts';
import type { Graph, GraphEdge, GraphNode } from '../../project/Graph.ts';

interface Writes {
  /** The edges that leave a node that assigns the variable. */
  edges: Set<GraphEdge>;
  /** Of those, the first and the last in the dominator tree's order. */
  first: GraphEdge;
  last: GraphEdge;
  /** Memoised results of `mayBeUnset`. */
  results?: Map<GraphNode, boolean>;
}

/** Definite-assignment analysis: whether some path from Start reaches a node without assigning a variable. */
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

    // Search backwards until every path has met an assignment, or one reaches a node that dominates all assignments.
    const results = (writes.results ??= new Map<GraphNode, boolean>());
    const cameFrom = new Map<GraphNode, GraphNode | undefined>([[node, undefined]]);
    for (const at of cameFrom.keys()) {
      if (results.get(at) === false) continue;
      if (results.get(at) || (graph.dominates(at, writes.first) && graph.dominates(at, writes.last))) {
        for (let on: GraphNode | undefined = at; on; on = cameFrom.get(on)) results.set(on, true);
        return true;
      }
      for (const edge of at.incoming) {
        if (!writes.edges.has(edge) && graph.isReachable(edge) && !cameFrom.has(edge.from))
          cameFrom.set(edge.from, at);
      }
    }
    for (const at of cameFrom.keys()) results.set(at, false);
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
