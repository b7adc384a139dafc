import { inputsOf } from '../../analysis/ProjectAnalysis.ts';
import { everydayNames, type EverydayName } from '../../expression/builtins/everyday/descriptions.ts';
import type { Flow } from '../../project/Project.ts';
import type { EditorState } from '../store/Editor.ts';
import { flowSummaryOf } from '../store/summaries.ts';

/** Such as `(price, rate)`. */
export function parametersOfFlow(flow: Flow, { types }: EditorState): string {
  return `(${inputsOf(flow, types)
    .map(({ name }) => name)
    .join(', ')})`;
}

/** The flows that an expression of the open flow can call. */
export function callableFlows(state: EditorState): { name: string; parameters: string }[] {
  const { variables } = flowSummaryOf(state);
  return state.project.flows
    .filter(({ name }) => !flowSummaryOf(state, name).waits && !variables.has(name))
    .map((flow) => ({ name: flow.name, parameters: parametersOfFlow(flow, state) }));
}

/** The everyday functions that no variable or flow hides. */
export function callableEveryday(state: EditorState): EverydayName[] {
  const { variables } = flowSummaryOf(state);
  return everydayNames.filter(
    (name) => !variables.has(name) && !state.project.flows.some((flow) => flow.name === name),
  );
}
