import type { Ending } from '../../engine/execute.ts';
import type { ErrorReport } from '../../errors/SteplineError.ts';
import type { Project } from '../../project/Project.ts';
import { openFlow, type EditorState } from '../store/Editor.ts';
import { hasSameLogic } from '../store/problems.ts';

/** What the last run leaves on one flow's canvas. */
export interface Marks {
  /** The exits taken, by node. */
  taken: Map<string, Set<string>>;
  visited: Set<string>;
  error: ErrorReport | undefined;
}

const noMarks: Marks = { taken: new Map(), visited: new Set(), error: undefined };
const marksByEnding = new WeakMap<Ending, Map<string, Marks>>();
const sameness = new WeakMap<Project, { other: Project; isSame: boolean }>();

function isCurrent(ran: Project, project: Project): boolean {
  if (sameness.get(project)?.other !== ran)
    sameness.set(project, { other: ran, isSame: hasSameLogic(ran, project) });
  return sameness.get(project)!.isSame;
}

export function marksOf(state: EditorState): Marks {
  const ending = state.run?.ending;
  if (!state.run || !ending || !isCurrent(state.run.project, state.project)) return noMarks;
  const { name, edges } = openFlow(state);
  const byFlow = marksByEnding.get(ending) ?? new Map<string, Marks>();
  marksByEnding.set(ending, byFlow);
  let marks = byFlow.get(name);
  if (!marks) {
    const taken = new Map<string, Set<string>>();
    for (const { flow, node, exit } of ending.path)
      if (flow === name) taken.set(node, (taken.get(node) ?? new Set<string>()).add(exit));
    const reached = edges
      .filter((edge) => taken.get(edge.source)?.has(edge.sourceHandle ?? 'next'))
      .map(({ target }) => target);
    const hasFailedHere = ending.error?.flow === name && ending.error.code !== 'stopped' && ending.steps > 0;
    marks = {
      taken,
      visited: new Set([...taken.keys(), ...reached]),
      error: hasFailedHere ? ending.error : undefined,
    };
    byFlow.set(name, marks);
  }
  return marks;
}
