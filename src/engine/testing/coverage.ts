import type { NodeTypes } from '../../nodes/types.ts';
import { edgeFrom } from '../../project/Graph.ts';
import type { Project } from '../../project/Project.ts';
import { analyseFlow } from '../../analysis/ProjectAnalysis.ts';
import type { Tally } from '../interpreter/Tally.ts';

export interface FlowCoverage {
  flow: string;
  nodes: { covered: number; total: number };
  exits: { covered: number; total: number };
  /** Each node that never ran and, with `exit`, each exit never taken from a node that did run. */
  missed: { node: string; exit?: string }[];
}

/** Notes do not count, and an `error` exit counts only where it is wired. */
export function coverageOf(project: Project, types: NodeTypes, tallies: Tally[]): FlowCoverage[] {
  const byNode = new Map(tallies.map((tally) => [`${tally.flow} ${tally.node}`, tally]));
  return project.flows.map((flow) => {
    const coverage: FlowCoverage = {
      flow: flow.name,
      nodes: { covered: 0, total: 0 },
      exits: { covered: 0, total: 0 },
      missed: [],
    };
    for (const graphNode of analyseFlow(flow, types).graph.nodes) {
      const { node, read } = graphNode;
      if (read.definition?.isComment) continue;
      const tally = byNode.get(`${flow.name} ${node.id}`);
      const exits = edgeFrom(graphNode, 'error') ? [...read.exits, 'error'] : read.exits;
      const untaken = exits.filter((exit) => !tally?.exits.has(exit));
      coverage.nodes.total++;
      coverage.nodes.covered += tally ? 1 : 0;
      coverage.exits.total += exits.length;
      coverage.exits.covered += exits.length - untaken.length;
      coverage.missed.push(
        ...(tally ? untaken.map((exit) => ({ node: node.id, exit })) : [{ node: node.id }]),
      );
    }
    return coverage;
  });
}
