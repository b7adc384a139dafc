import { openFlow, type EditorState } from '../store/Editor.ts';
import { talliesIn, type Marks } from '../store/marks.ts';
import { stillHolds } from '../store/sameLogic.ts';
import { pauseField, runField } from './state.ts';

/** Whether the run is over, and is not being looked at in an earlier moment. */
export function showsEnding(state: EditorState): boolean {
  const [run, pause] = [runField.get(state), pauseField.get(state)];
  return run?.ending !== undefined && (!pause || pause.moment?.step === run.frontier);
}

/** The path of the last run and where it failed, or the node at which it is paused or waits for an answer. */
export function runMarks(state: EditorState): Marks {
  const [run, pause] = [runField.get(state), pauseField.get(state)];
  const flow = openFlow(state).name;
  const isCurrent = run !== undefined && stillHolds(run.setup.project, state.project);
  const ending = isCurrent && showsEnding(state) ? run.ending : undefined;
  const hasFailedHere = ending?.error?.flow === flow && ending.error.code !== 'stopped' && ending.steps > 0;
  const error = hasFailedHere ? ending.error : undefined;
  const oddValues = ending && run?.oddValues;
  if (!pause) {
    const waiting = run?.prompt?.place;
    const current = waiting?.flow === flow ? waiting.node : undefined;
    return { paints: 'path', ...talliesIn(flow, ending?.tallies), current, error, oddValues };
  }
  const place = pause.moment?.stack[pause.level];
  const here =
    place?.flow === flow
      ? { current: place.node, cameBy: pause.level === 0 ? pause.moment?.cameBy : undefined }
      : {};
  return { ...talliesIn(flow, pause.tallies), ...here, error, oddValues };
}
