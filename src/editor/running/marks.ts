import type { Moment } from '../../engine/debug/DebugQuery.ts';
import type { Tally } from '../../engine/interpreter/Tally.ts';
import type { ErrorReport } from '../../errors/SteplineError.ts';
import type { Project } from '../../project/Project.ts';
import { openFlow, type EditorState } from '../store/Editor.ts';
import { hasSameLogic } from '../store/problems.ts';

/** What the last run, the debugger's moment or the tests leave on the open flow's canvas. */
export interface Marks {
  /** How the tallies are painted: as the path taken, as coverage, or not at all. */
  paints?: 'path' | 'coverage';
  tallies: Map<string, Tally>;
  mostRuns: number;
  current?: string;
  cameBy?: Moment['cameBy'];
  error?: ErrorReport;
}

const sameness = new WeakMap<Project, WeakMap<Project, boolean>>();

/** Whether what was found out about one version of a project still holds for another. */
export function stillHolds(ran: Project, project: Project): boolean {
  const known = sameness.get(ran) ?? new WeakMap<Project, boolean>();
  if (!known.has(project)) sameness.set(ran, known.set(project, hasSameLogic(ran, project)));
  return known.get(project)!;
}

/** Whether the run is over, and is not being looked at in an earlier moment. */
export function showsEnding({ run, debug }: EditorState): boolean {
  return run?.ending !== undefined && (!debug || debug.moment?.step === run.frontier);
}

const noTallies: Tally[] = [];
const byFlow = new WeakMap<Tally[], Map<string, Pick<Marks, 'tallies' | 'mostRuns'>>>();

function talliesIn(flow: string, all = noTallies): Pick<Marks, 'tallies' | 'mostRuns'> {
  const known = byFlow.get(all) ?? new Map<string, Pick<Marks, 'tallies' | 'mostRuns'>>();
  if (!known.has(flow)) {
    const own = all.filter((tally) => tally.flow === flow);
    const mostRuns = own.reduce((most, { runs }) => Math.max(most, runs), 0);
    byFlow.set(all, known.set(flow, { tallies: new Map(own.map((tally) => [tally.node, tally])), mostRuns }));
  }
  return known.get(flow)!;
}

export function marksOf(state: EditorState): Marks {
  const { run, debug, testRun, project, inspectOptions } = state;
  const flow = openFlow(state).name;
  if (state.tab === 'tests' && testRun?.tallies && stillHolds(testRun.project, project)) {
    return { paints: 'coverage', ...talliesIn(flow, testRun.tallies) };
  }
  const isCurrent = run !== undefined && stillHolds(run.setup.project, project);
  const ending = isCurrent && showsEnding(state) ? run.ending : undefined;
  const hasFailedHere = ending?.error?.flow === flow && ending.error.code !== 'stopped' && ending.steps > 0;
  const error = hasFailedHere ? ending.error : undefined;
  if (!debug) return { paints: 'path', ...talliesIn(flow, ending?.tallies), error };
  const place = debug.moment?.stack[inspectOptions.level];
  const here =
    place?.flow === flow
      ? { current: place.node, cameBy: inspectOptions.level === 0 ? debug.moment?.cameBy : undefined }
      : {};
  return { ...talliesIn(flow, debug.tallies), ...here, error };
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
