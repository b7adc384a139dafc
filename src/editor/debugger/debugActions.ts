import type { InspectOptions } from '../../engine/debug/DebugQuery.ts';
import {
  environmentWarning,
  lastMoment,
  type Recording,
  type RunSetup,
} from '../../engine/journal/Recording.ts';
import { verifyReplay } from '../../engine/replay.ts';
import type { FlowTest } from '../../project/FlowTest.ts';
import { logicOf } from '../../project/logicOf.ts';
import { beginRun } from '../running/beginRun.ts';
import { pauseField, runField } from '../running/state.ts';
import type { Editor, EditorState } from '../store/Editor.ts';
import { visit } from '../store/navigation.ts';
import { breakpointsOf } from './breakpoints.ts';
import { move, type Destination, type MoveTools } from './move.ts';
import { canMoveOn, stepOf } from './position.ts';
import { inspectorField, playerField, sliderTargetField } from './state.ts';

const PLAY_MILLISECONDS = 700;

/** A run that has ended has no step past its last. */
function clampStep(state: EditorState, step: number): number {
  const run = runField.get(state);
  return Math.max(0, run?.ending ? Math.min(step, run.frontier) : step);
}

const levelOf = (state: EditorState): number => pauseField.get(state)?.level ?? 0;

export function stepBy(editor: Editor, steps: number): Promise<void> {
  return move(editor, (state) => ({ step: clampStep(state, stepOf(state) + steps) }));
}

/** While a slider is dragged, only the latest of the moments that it passes is worked out. */
export function goToStep(editor: Editor, step: number): Promise<void> {
  sliderTargetField.set(editor, step);
  return move(editor, (state) => ({
    step: sliderTargetField.get(state) === step ? clampStep(state, step) : undefined,
  }));
}

/** Runs on from a moment, and shows each node that waits as the run comes to it. */
async function searchForward(
  editor: Editor,
  first: number,
  depth: number,
  { ask, show }: MoveTools,
): Promise<Destination> {
  for (let after = first; ;) {
    const run = runField.current(editor);
    const breakpoints = breakpointsOf(editor.getState());
    const found = await ask({
      kind: 'forward',
      after,
      depth,
      breakpoints,
      frontier: run?.ending ? undefined : run?.frontier,
    });
    if (!found.isIntermediate)
      return { step: found.step ?? runField.current(editor)?.frontier, fault: found.fault };
    await show(found);
    after = found.step!;
  }
}

/** Goes on to a breakpoint, or until the calls in progress are as few as `depth` says. */
export function goOn(editor: Editor, depth: (now: number) => number = () => 0): void {
  void move(editor, (state, tools) =>
    searchForward(editor, stepOf(state), depth(pauseField.get(state)?.moment?.depth ?? 1), tools),
  );
}

export function goBack(editor: Editor): void {
  void move(editor, async (state, { ask }) => {
    const breakpoints = breakpointsOf(state);
    const found =
      breakpoints.length > 0 ? await ask({ kind: 'backward', before: stepOf(state), breakpoints }) : {};
    return { step: found.step ?? 0, fault: found.fault };
  });
}

/** Goes to the step that wrote a line of output. */
export function goToWriter(editor: Editor, line: number): void {
  void move(editor, (_state, { ask }) => ask({ kind: 'writer', line }));
}

/** Goes to the step that last assigned a variable. */
export function goToAssigner(editor: Editor, name: string): void {
  void move(editor, (state, { ask }) =>
    ask({ kind: 'assigner', step: stepOf(state), level: levelOf(state), name }),
  );
}

/** Shows other watches, values or calls of the same moment. */
export function changeInspectOptions(editor: Editor, changes: Partial<InspectOptions>): void {
  const { level = levelOf(editor.getState()), ...rest } = changes;
  inspectorField.set(editor, { ...inspectorField.current(editor), ...rest });
  void move(editor, (state) => ({ step: stepOf(state), level }));
}

/** Steps on slowly, until the end or Pause. From the end, it starts over. */
export async function play(editor: Editor): Promise<void> {
  const player = Symbol('player');
  const first = canMoveOn(editor.getState()) ? stepBy(editor, 1) : goToStep(editor, 0);
  playerField.set(editor, player);
  const isPlaying = (): boolean => playerField.current(editor) === player;
  for (await first; isPlaying() && canMoveOn(editor.getState());) {
    await new Promise((resolve) => setTimeout(resolve, PLAY_MILLISECONDS));
    if (isPlaying()) await stepBy(editor, 1);
  }
  if (isPlaying()) playerField.set(editor, undefined);
}

/** Begins a run paused before its first step, or runs it to the first breakpoint if there are any. */
export async function startDebugging(editor: Editor, setup: RunSetup): Promise<void> {
  const handle = beginRun(editor, setup);
  pauseField.set(editor, { level: 0 });
  await move(editor, (state, tools) =>
    breakpointsOf(state).length === 0 ? { step: 0 } : searchForward(editor, -1, 0, tools),
  );
  const { ending } = handle.run;
  if (!handle.isCurrent || !ending?.error || ending.steps > 0) return;
  pauseField.set(editor, undefined);
  visit(editor, ending.error);
}

/** Runs a test to its end, and shows its last moment. */
export async function debugTest(editor: Editor, setup: RunSetup, test: FlowTest): Promise<void> {
  const handle = beginRun(editor, setup);
  await handle.run.perform({ test });
  if (handle.isCurrent) await goToStep(editor, handle.run.frontier);
}

/** Replays a recording whole. Only if that agrees with it can it be stepped through. */
export async function openRecording(editor: Editor, recording: Recording): Promise<void> {
  const { flow, inputs, seed, maxSteps, nodes, journal } = recording;
  // Whether a run's marks still hold is told by identity, so an equal project must be the very same one.
  const open = editor.getState().project;
  const project = logicOf(open) === logicOf(recording.project) ? open : recording.project;
  const handle = beginRun(editor, { project, flow, inputs, seed, maxSteps, nodes });
  handle.update({ recording, journal, warning: environmentWarning(recording)?.report() });
  const ending = verifyReplay(recording, await handle.run.perform({}));
  handle.update({ ending, frontier: ending.isSame ? lastMoment(recording.ending) : 0 });
  if (handle.isCurrent) await goToStep(editor, handle.run.frontier);
}
