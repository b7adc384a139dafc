import type { Given, LiveValues, Round } from '../../engine/debug/LiveQuery.ts';
import type { Project } from '../../project/Project.ts';
import { openFlow, soleSelected, type EditorState } from '../store/Editor.ts';
import { attachedField, stateField } from '../store/stateField.ts';

export interface Evaluation extends LiveValues {
  project: Project;
  flow: string;
  /** The node that `selected` is about. */
  node: string | undefined;
  round: Round | undefined;
}

export const evaluationField = stateField<Evaluation | undefined>('evaluation', undefined);

/** The latest live values, if they are the open flow's. They may lag behind the last edit. */
export function evaluationOf(state: EditorState): Evaluation | undefined {
  const evaluation = evaluationField.get(state);
  return evaluation?.flow === openFlow(state).name ? evaluation : undefined;
}

/** What is known only of the selected node, once the latest live values are about that one. */
export function selectedValuesOf(state: EditorState): Evaluation['selected'] | undefined {
  const evaluation = evaluationOf(state);
  return evaluation?.node === soleSelected(state) ? evaluation?.selected : undefined;
}

/** Set for a project that came from a link. Nothing is evaluated until its user edits, runs or asks. */
export const isHeldField = stateField('liveHeld', false);

/** The expressions that parts of the panel want evaluated at the selected node. One may be here several times. */
export const watchesField = stateField<string[]>('liveWatches', []);

/** Where a flow's sample comes from. A number is the index of one of its tests. */
export type Source = 'run' | 'call' | 'defaults' | number;

export const sourceField = attachedField<Source>('sampleSource');
export const roundField = attachedField<Round>('round');

/** What a flow was last run with, and what each node got from outside when it was last run. */
export const lastRunField = attachedField<{ inputs: Record<string, unknown>; seed: number; now?: number }>(
  'lastRun',
);
export const lastGivenField = attachedField<Given[]>('lastGiven');

/** What the user has put in place of the source's inputs, answers and replies. */
export const exampleInputsField = attachedField<Record<string, unknown>>('exampleInputs');
export const exampleGivenField = attachedField<Given[]>('exampleGiven');

/** Counts the times that the examples were replaced as a whole, after which their form starts afresh. */
export const sampleVersionField = stateField('sampleVersion', 0);
