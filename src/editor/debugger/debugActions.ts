import type { QueryResult, DebugQuery, InspectOptions } from '../../engine/debug/DebugQuery.ts';
import {
  environmentWarning,
  lastMoment,
  type Recording,
  type Setup,
} from '../../engine/journal/Recording.ts';
import { verified } from '../../engine/replay.ts';
import { isEnabled } from '../../nodes/plans.ts';
import type { FlowTest } from '../../project/FlowTest.ts';
import { logicOf } from '../../project/logicOf.ts';
import { beginRun } from '../running/beginRun.ts';
import type { DebugState, RunState } from '../running/RunState.ts';
import type { Editor, EditorState } from '../store/Editor.ts';
import { visit } from '../store/selection.ts';

const PLAY_MILLISECONDS = 700;
const BUSY_MILLISECONDS = 250;

/** The moment that is shown. Outside the debugger, that is the run's last. */
export function stepOf({ run, debug }: EditorState): number {
  return debug ? (debug.moment?.step ?? 0) : (run?.frontier ?? 0);
}

/** Whether there is a run to move about in, and it is not busy going on by itself or asking something. */
export function canMove({ run, debug, capabilities }: EditorState): boolean {
  if (!isEnabled('debugger', capabilities)) return false;
  return (
    run !== undefined &&
    !run.prompt &&
    (debug !== undefined || (run.ending !== undefined && run.frontier > 0))
  );
}

export function canMoveOn(state: EditorState): boolean {
  return canMove(state) && (!state.run?.ending || stepOf(state) < state.run.frontier);
}

type Destination = Pick<QueryResult, 'step' | 'fault'> & { level?: number };
type Ask = (query: DebugQuery) => Promise<QueryResult>;

const queues = new WeakMap<RunState['output'], Promise<void>>();

/**
 * Works out where to go, and shows that moment. Moves wait their turn and then start from where the
 * last one ended, so that five quick presses of Step are five steps.
 */
function move(
  editor: Editor,
  find: (
    state: EditorState,
    ask: Ask,
    look: (to: Destination) => Promise<void>,
  ) => Destination | Promise<Destination>,
): Promise<void> {
  const { run, debug } = editor.getState();
  if (!run || !canMove(editor.getState())) return Promise.resolve();
  const isEntering = !debug;
  if (isEntering) editor.setState({ debug: {} });
  const isWanted = (): boolean =>
    editor.getState().run?.output === run.output && editor.getState().debug !== undefined;

  const sendQuery = async (query: DebugQuery): Promise<QueryResult & Pick<DebugState, 'tallies'>> => {
    const slow = setTimeout(() => isWanted() && setDebug(editor, { isBusy: true }), BUSY_MILLISECONDS);
    const { queryResult, error, tallies } = await run.perform({ query });
    clearTimeout(slow);
    if (isWanted()) setDebug(editor, { isBusy: false });
    const fault = error && (!queryResult || error.code.startsWith('replay-')) ? error : undefined;
    if (fault && isWanted())
      editor.setState({ notice: { words: (text) => text.error(fault), isError: true } });
    return fault ? {} : { ...queryResult, tallies };
  };
  const look = async ({ step, fault, level = 0 }: Destination): Promise<void> => {
    if (step === undefined || !isWanted()) return;
    const { moment, tallies } = await sendQuery({
      kind: 'inspect',
      step,
      inspectOptions: { ...editor.getState().inspectOptions, level },
    });
    if (!moment || !isWanted()) return;
    editor.setState((state) => ({
      debug: { ...state.debug, moment, tallies, fault },
      inspectOptions: { ...state.inspectOptions, level },
    }));
    showPlace(editor);
  };
  const turn = async (): Promise<void> => {
    if (isEntering) await look({ step: run.frontier });
    if (isWanted()) await look(await find(editor.getState(), sendQuery, look));
  };
  const queue = (queues.get(run.output) ?? Promise.resolve()).then(turn);
  queues.set(run.output, queue);
  return queue;
}

function showPlace(editor: Editor): void {
  const { debug, inspectOptions, project, flowIndex } = editor.getState();
  const place = debug?.moment?.stack[inspectOptions.level];
  if (!place) return;
  if (project.flows[flowIndex]?.name !== place.flow) visit(editor, { flow: place.flow });
  editor.setState({ revealing: { node: place.node } });
}

const within = ({ run }: EditorState, step: number): number =>
  Math.max(0, run?.ending ? Math.min(step, run.frontier) : step);

export function stepBy(editor: Editor, steps: number): Promise<void> {
  return move(editor, (state) => ({ step: within(state, stepOf(state) + steps) }));
}

const scrubbed = new WeakMap<Editor, number>();

/** While a slider is dragged, only the latest of the moments that it passes is worked out. */
export function goToStep(editor: Editor, step: number): Promise<void> {
  scrubbed.set(editor, step);
  return move(editor, (state) => ({ step: scrubbed.get(editor) === step ? within(state, step) : undefined }));
}

/** Runs on from a moment, and shows each node that waits as the run comes to it. */
async function search(
  editor: Editor,
  first: number,
  depth: number,
  ask: Ask,
  look: (to: Destination) => Promise<void>,
): Promise<Destination> {
  for (let after = first; ;) {
    const { breakpoints, run } = editor.getState();
    const found = await ask({
      kind: 'forward',
      after,
      depth,
      breakpoints,
      frontier: run?.ending ? undefined : run?.frontier,
    });
    if (!found.isOnTheWay) return { step: found.step ?? editor.getState().run?.frontier, fault: found.fault };
    await look(found);
    after = found.step!;
  }
}

/** Goes on to a breakpoint, or until the calls in progress are as few as `depth` says. */
export function goOn(editor: Editor, depth: (now: number) => number = () => 0): void {
  void move(editor, (state, ask, look) =>
    search(editor, stepOf(state), depth(state.debug?.moment?.depth ?? 1), ask, look),
  );
}

export function goBack(editor: Editor): void {
  void move(editor, async (state, ask) => {
    const { breakpoints } = state;
    const found =
      breakpoints.length > 0 ? await ask({ kind: 'backward', before: stepOf(state), breakpoints }) : {};
    return { step: found.step ?? 0, fault: found.fault };
  });
}

export function goToWriter(editor: Editor, line: number): void {
  void move(editor, (_state, ask) => ask({ kind: 'writer', line }));
}

export function goToAssigner(editor: Editor, name: string): void {
  void move(editor, (state, ask) =>
    ask({ kind: 'assigner', step: stepOf(state), level: state.inspectOptions.level, name }),
  );
}

/** Looks at the same moment in another way. */
export function changeInspectOptions(editor: Editor, changes: Partial<InspectOptions>): void {
  const { level = editor.getState().inspectOptions.level, ...rest } = changes;
  editor.setState(({ inspectOptions }) => ({ inspectOptions: { ...inspectOptions, ...rest } }));
  void move(editor, (state) => ({ step: stepOf(state), level }));
}

const players = new WeakMap<Editor, object>();

/** Steps on slowly, until the end or Pause. From the end, it starts over. */
export async function play(editor: Editor): Promise<void> {
  const player = {};
  players.set(editor, player);
  const first = canMoveOn(editor.getState()) ? stepBy(editor, 1) : goToStep(editor, 0);
  setDebug(editor, { isPlaying: true });
  const isPlaying = (): boolean =>
    players.get(editor) === player && editor.getState().debug?.isPlaying === true;
  for (await first; isPlaying() && canMoveOn(editor.getState());) {
    await new Promise((resolve) => setTimeout(resolve, PLAY_MILLISECONDS));
    if (isPlaying()) await stepBy(editor, 1);
  }
  if (isPlaying()) setDebug(editor, { isPlaying: false });
}

export function setDebug(editor: Editor, changes: DebugState): void {
  editor.setState(({ debug }) => ({ debug: debug && { ...debug, ...changes } }));
}

/** Begins a run paused before its first step, or runs it to the first breakpoint if there are any. */
export async function startDebugging(editor: Editor, setup: Setup): Promise<void> {
  const handle = beginRun(editor, setup);
  editor.setState({ debug: {}, tab: 'output' });
  await move(editor, ({ breakpoints }, ask, look) =>
    breakpoints.length === 0 ? { step: 0 } : search(editor, -1, 0, ask, look),
  );
  const { ending } = handle.run;
  if (!handle.isCurrent || !ending?.error || ending.steps > 0) return;
  editor.setState({ debug: undefined });
  visit(editor, ending.error);
}

/** Runs a test to its end, and shows its last moment. */
export async function debugTest(editor: Editor, setup: Setup, test: FlowTest): Promise<void> {
  const handle = beginRun(editor, setup);
  editor.setState({ tab: 'output' });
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
  const ending = verified(recording, await handle.run.perform({}));
  handle.update({ ending, frontier: ending.isSame ? lastMoment(recording.ending) : 0 });
  if (handle.isCurrent) await goToStep(editor, handle.run.frontier);
}
