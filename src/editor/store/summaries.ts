import { analyseFlow, analyseProject } from '../../analysis/ProjectAnalysis.ts';
import { summarise, type FlowSummary } from '../../analysis/summarise.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import type { Project } from '../../project/Project.ts';
import { openFlow, type EditorState } from './Editor.ts';
import { isChecked } from './problems.ts';

/** Analysing more nodes than this at a keystroke would cost the page a frame. */
export const MOST_NODES_ON_PAGE = 500;

export function isLarge({ flows }: Project): boolean {
  return flows.reduce((sum, { nodes }) => sum + nodes.length, 0) > MOST_NODES_ON_PAGE;
}

const unchecked: FlowSummary = { variables: new Map(), callees: new Set(), waits: false };
const cache = new WeakMap<Project, { types: NodeTypes; summaries: Map<string, FlowSummary> }>();

/** A flow's names. In a large project they are those of the last check, so they may lag behind the edits. */
export function flowSummaryOf(state: EditorState, flow = openFlow(state).name): FlowSummary {
  const { project, types, checked } = state;
  if (isLarge(project)) return checked?.summaries.get(flow) ?? unchecked;
  if (cache.get(project)?.types !== types)
    cache.set(project, { types, summaries: summarise(analyseProject(project, types)) });
  return cache.get(project)!.summaries.get(flow) ?? unchecked;
}

/** The open flow's variables with no lag, for choosing a name that is free. */
export function takenNames(state: EditorState): Set<string> {
  const flow = openFlow(state);
  const summary = isChecked(state) ? state.checked?.summaries.get(flow.name) : undefined;
  return summary ? new Set(summary.variables.keys()) : analyseFlow(flow, state.types).variables;
}
