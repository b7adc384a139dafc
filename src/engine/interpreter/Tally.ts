import type { CompiledFlow } from './Step.ts';

/**
 * How often one node ran, and how often it took each exit. The path taken, the heat map and coverage come from
 * these.
 */
export interface Tally {
  flow: string;
  node: string;
  runs: number;
  exits: Map<string, number>;
}

/** One for each node that ran. */
export function talliesOf(flows: Iterable<CompiledFlow>): Tally[] {
  return [...flows].flatMap(({ analysis, entry, exits }) => {
    const byNode = new Map<string, Tally>();
    const tallyOf = (node: string): Tally => {
      if (!byNode.has(node)) byNode.set(node, { flow: analysis.name, node, runs: 0, exits: new Map() });
      return byNode.get(node)!;
    };
    for (const { from, compiledNode, visits } of [entry, ...exits]) {
      if (visits === 0) continue;
      if (compiledNode) tallyOf(compiledNode.node.node.id).runs += visits;
      if (from) tallyOf(from.node).exits.set(from.exit, visits);
    }
    return [...byNode.values()];
  });
}

export function sumOf(tallies: Tally[]): Tally[] {
  const sums = new Map<string, Tally>();
  for (const { flow, node, runs, exits } of tallies) {
    const sum = sums.get(`${flow} ${node}`) ?? { flow, node, runs: 0, exits: new Map<string, number>() };
    sums.set(`${flow} ${node}`, sum);
    sum.runs += runs;
    for (const [exit, count] of exits) sum.exits.set(exit, (sum.exits.get(exit) ?? 0) + count);
  }
  return [...sums.values()];
}
