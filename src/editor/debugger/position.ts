import { isEnabled } from '../../nodes/plans.ts';
import { pauseField, runField } from '../running/state.ts';
import type { EditorState } from '../store/Editor.ts';

/** The moment that is shown. Outside the debugger, that is the run's last. */
export function stepOf(state: EditorState): number {
  const pause = pauseField.get(state);
  return pause ? (pause.moment?.step ?? 0) : (runField.get(state)?.frontier ?? 0);
}

/** Whether there is a run to move about in, and it is not busy going on by itself or asking something. */
export function canMove(state: EditorState): boolean {
  const run = runField.get(state);
  if (!isEnabled('debugger', state.capabilities) || !run || run.prompt) return false;
  return pauseField.get(state) !== undefined || (run.ending !== undefined && run.frontier > 0);
}

export function canMoveOn(state: EditorState): boolean {
  const run = runField.get(state);
  return canMove(state) && (!run?.ending || stepOf(state) < run.frontier);
}
