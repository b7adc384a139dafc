import { blockAt, entriesOf, type Block } from '../../project/blocks.ts';
import { Graph, type GraphNode } from '../../project/Graph.ts';
import type { Exit } from '../../project/Project.ts';

// The places next to a block's own, for moving it by key. Each is a list of exits, and empty if there is none.

function nodeAbove({ dominators, nodes }: Graph, { vertex }: GraphNode): GraphNode | undefined {
  let above = dominators.parent[vertex]!;
  while (above >= nodes.length) above = dominators.parent[above]!;
  return nodes[above];
}

/** Before the step that precedes it. From the top of a branch or a loop's body, that is before the decision or the loop. */
export function placeBefore(graph: Graph, block: Block): Exit[] {
  const above = nodeAbove(graph, graph.byId.get(block.head)!);
  return above ? entriesOf(graph, above) : [];
}

/** After the step that follows it. From the foot of a branch or a loop's body, that is after the decision or the loop. */
export function placeAfter(graph: Graph, block: Block): Exit[] {
  const [head, next] = [graph.byId.get(block.head)!, graph.byId.get(block.onward ?? '')];
  if (!next || block.onward === undefined) return [];
  if (graph.dominates(head, next)) return blockAt(graph, next.node.id)?.exits ?? [];
  for (let above = nodeAbove(graph, head); above; above = nodeAbove(graph, above)) {
    const outer = above.outgoing.length > 1 ? blockAt(graph, above.node.id) : undefined;
    if (outer?.nodes.has(block.head)) return outer.exits;
  }
  return [];
}
