import { SteplineError } from '../../errors/SteplineError.ts';
import { isLoop, isStart } from '../../nodes/readNode.ts';
import { edgeFrom, type Graph, type GraphEdge, type GraphNode } from '../../project/Graph.ts';
import { exitOf } from '../../project/Project.ts';
import type { Report } from './Problem.ts';

export function checkWiring(graph: Graph, report: Report): void {
  for (const { edge, from, reason } of graph.ignored) {
    const error = new SteplineError(reason, { exit: exitOf(edge), target: edge.target });
    report(reason === 'exit-unknown' ? 'warning' : 'error', error, from);
  }
  for (const node of graph.nodes) {
    const { definition, data, exits } = node.read;
    if (definition?.isComment) continue;
    if (isStart(node.read) && node !== graph.start) report('error', new SteplineError('start-repeated'));
    else if (!graph.isReachable(node)) report('warning', new SteplineError('unreachable'), node);
    else {
      const wired = new Set(node.outgoing.map((edge) => edge.exit));
      for (const exit of exits.filter((name) => !wired.has(name))) {
        const params = { exit: definition?.exitLabel?.(data, exit) ?? exit };
        report(
          'warning',
          new SteplineError(exits.length === 1 ? 'next-unconnected' : 'exit-unconnected', params),
          node,
        );
      }
      if (isLoop(node.read)) checkLoop(graph, node, report);
    }
  }
}

function checkLoop(graph: Graph, loop: GraphNode, report: Report): void {
  const body = edgeFrom(loop, 'body');
  if (!body) return;
  const jump = jumpIntoRound(graph, loop, body);
  if (jump)
    report(
      'warning',
      new SteplineError('loop-jumped-into', { loop: loop.read.definition?.title ?? '' }),
      jump.from,
    );
  else if (!loop.incoming.some((edge) => graph.isNextRound(edge))) {
    report('warning', new SteplineError('loop-never-returns'), loop);
  }
}

/**
 * Finds an edge that jumps from outside a loop onto a path from its `body` exit back to the loop. A path back
 * through one of the loop's dominators does not count: that is a break, followed by an outer loop's next round.
 */
function jumpIntoRound(graph: Graph, loop: GraphNode, body: GraphEdge): GraphEdge | undefined {
  const isOutside = (edge: GraphEdge): boolean => graph.isReachable(edge) && !graph.dominates(body, edge);
  const leadingBack = new Set([loop]);
  const edgesFromBody: GraphEdge[] = [];
  for (const node of leadingBack) {
    for (const edge of node.incoming) {
      if (!isOutside(edge)) {
        if (node !== loop && graph.isReachable(edge)) edgesFromBody.push(edge);
      } else if (!graph.dominates(edge.from, loop)) leadingBack.add(edge.from);
    }
  }
  const round = new Set(edgesFromBody.map((edge) => edge.to));
  for (const node of round) {
    for (const { to } of node.outgoing) if (to !== loop && leadingBack.has(to)) round.add(to);
  }
  return [...round].flatMap((node) => node.incoming).find((edge) => isOutside(edge) && !round.has(edge.from));
}
