import type { OddValue } from '../../engine/debug/DebugQuery.ts';
import type { Tally } from '../../engine/interpreter/Tally.ts';
import type { ErrorReport } from '../../errors/SteplineError.ts';

/** What a feature paints on the open flow's canvas, such as the path of the last run. */
export interface Marks {
  /** How the tallies are painted: as the path taken, as coverage, or not at all. */
  paints?: 'path' | 'coverage';
  tallies: Map<string, Tally>;
  mostRuns: number;
  current?: string;
  cameBy?: { node: string; exit: string };
  error?: ErrorReport;
  /** Where the odd values of the last run arose, in any flow. */
  oddValues?: OddValue[];
}

export const noMarks: Marks = { tallies: new Map(), mostRuns: 0 };

const noTallies: Tally[] = [];
const byFlow = new WeakMap<Tally[], Map<string, Pick<Marks, 'tallies' | 'mostRuns'>>>();

export function talliesIn(flow: string, all = noTallies): Pick<Marks, 'tallies' | 'mostRuns'> {
  const known = byFlow.get(all) ?? new Map<string, Pick<Marks, 'tallies' | 'mostRuns'>>();
  if (!known.has(flow)) {
    const own = all.filter((tally) => tally.flow === flow);
    const mostRuns = own.reduce((most, { runs }) => Math.max(most, runs), 0);
    byFlow.set(all, known.set(flow, { tallies: new Map(own.map((tally) => [tally.node, tally])), mostRuns }));
  }
  return known.get(flow)!;
}

export function nodeMark({ error, current, paints, tallies }: Marks, node: string): string | undefined {
  if (error?.node === node) return 'failed';
  if (current === node) return 'current';
  if (paints && tallies.has(node)) return 'visited';
  return paints === 'coverage' ? 'missed' : undefined;
}

export function exitMark({ cameBy, paints, tallies }: Marks, node: string, exit: string): string | undefined {
  if (cameBy?.node === node && cameBy.exit === exit) return 'latest';
  if (paints && tallies.get(node)?.exits.has(exit)) return 'taken';
  return paints === 'coverage' ? 'missed' : undefined;
}
