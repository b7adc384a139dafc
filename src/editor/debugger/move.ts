import type { DebugQuery, NodePlace, QueryResult } from '../../engine/debug/DebugQuery.ts';
import type { Tally } from '../../engine/interpreter/Tally.ts';
import { pauseField, runField, type Pause } from '../running/state.ts';
import { openFlow, type Editor, type EditorState } from '../store/Editor.ts';
import { visit } from '../store/navigation.ts';
import { canMove } from './position.ts';
import { conditionErrorField, inspectorField, lastMoveField } from './state.ts';

const BUSY_MILLISECONDS = 250;

/** A moment to show. With no `step`, the debugger stays where it is. */
export type Destination = Pick<QueryResult, 'step' | 'fault'> & { level?: number };

/** What a move can use to find its destination. */
export interface MoveTools {
  ask: (query: DebugQuery) => Promise<QueryResult & { tallies?: Tally[] }>;
  /** Shows a moment on the way. */
  show: (destination: Destination) => Promise<void>;
}

/**
 * Works out where to go, and shows that moment. Moves wait their turn and then start from where the
 * last one ended, so that five quick presses of Step are five steps.
 */
export function move(
  editor: Editor,
  find: (state: EditorState, tools: MoveTools) => Destination | Promise<Destination>,
): Promise<void> {
  const run = runField.current(editor);
  if (!run || !canMove(editor.getState())) return Promise.resolve();
  const isEntering = !pauseField.current(editor);
  if (isEntering) pauseField.set(editor, { level: 0 });
  const isWanted = (): boolean =>
    runField.current(editor)?.id === run.id && pauseField.current(editor) !== undefined;
  const changePause = (changes: Partial<Pause>): void => {
    if (isWanted()) pauseField.set(editor, { ...pauseField.current(editor)!, ...changes });
  };

  const ask: MoveTools['ask'] = async (query) => {
    const slow = setTimeout(() => changePause({ isBusy: true }), BUSY_MILLISECONDS);
    const { queryResult, error, tallies } = await run.perform({ query });
    clearTimeout(slow);
    changePause({ isBusy: false });
    const failure = error && (!queryResult || error.code.startsWith('replay-')) ? error : undefined;
    if (failure && isWanted())
      editor.setState({ notice: { words: (text) => text.error(failure), isError: true } });
    return failure ? {} : { ...queryResult, tallies };
  };
  const show: MoveTools['show'] = async ({ step, fault, level = 0 }) => {
    if (step === undefined || !isWanted()) return;
    const inspectOptions = { ...inspectorField.current(editor), level };
    const { moment, tallies } = await ask({ kind: 'inspect', step, inspectOptions });
    if (!moment || !isWanted()) return;
    conditionErrorField.set(editor, fault);
    changePause({ moment, tallies, level });
    reveal(editor, moment.stack[level]);
  };

  const last = lastMoveField.current(editor);
  const done = (last?.run === run.id ? last.done : Promise.resolve()).then(async () => {
    if (isEntering) await show({ step: run.frontier });
    if (isWanted()) await show(await find(editor.getState(), { ask, show }));
  });
  lastMoveField.set(editor, { run: run.id, done });
  return done;
}

function reveal(editor: Editor, place: NodePlace | undefined): void {
  if (!place) return;
  if (openFlow(editor.getState()).name !== place.flow) visit(editor, { flow: place.flow });
  editor.setState({ revealing: { node: place.node } });
}
