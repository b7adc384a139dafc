import { inputsOf } from '../../analysis/ProjectAnalysis.ts';
import { freshSeed } from '../../engine/interpreter/random.ts';
import type { RunSetup } from '../../engine/journal/Recording.ts';
import { limits } from '../../errors/limits.ts';
import { lazyComponent } from '../../ui/lazyComponent.ts';
import { checkNow } from '../problems/checking.ts';
import { openFlow, type Editor, type EditorState } from '../store/Editor.ts';
import { goTo, visit } from '../store/navigation.ts';
import { openDialog } from '../store/overlays.ts';
import { isChecked } from '../store/problems.ts';
import { beginRun } from './beginRun.ts';
import { otherWorkField, pauseField, runField } from './state.ts';

const InputsDialog = lazyComponent(async () => (await import('./InputsDialog.tsx')).InputsDialog);

/** Whether a run or other work goes on by itself. A paused run waits to be told. */
export function isRunning(state: EditorState): boolean {
  const run = runField.get(state);
  return (
    (run !== undefined && !run.ending && !pauseField.get(state)) || otherWorkField.get(state) !== undefined
  );
}

/** Sets up a run of the open flow, after asking for its inputs if it has any. */
export function withInputs(editor: Editor, then: (setup: RunSetup) => void): void {
  const run = runField.current(editor);
  if (editor.getState().isVisiting && run && run.setup.flow !== openFlow(editor.getState()).name)
    goTo(editor, { flow: run.setup.flow });
  const state = editor.getState();
  const flow = openFlow(state);
  // The form may change an input's type, so the project is read when the run starts.
  const start = (inputs: RunSetup['inputs']): void =>
    then({
      project: editor.getState().project,
      flow: flow.name,
      inputs,
      seed: freshSeed(),
      maxSteps: limits.steps,
    });
  const checking = checkNow(editor);
  if (inputsOf(flow, state.types).length === 0) return start({});
  // A project with errors fails before it needs its inputs.
  const hasErrors = (now: EditorState): boolean =>
    isChecked(now) && now.problems.some(({ severity }) => severity === 'error');
  if (hasErrors(state)) return start({});
  // The form does not wait for the check, or it would miss the keys that follow the press of Run.
  openDialog(editor, InputsDialog, { start });
  const { dialog } = editor.getState();
  void checking.then(() => {
    if (editor.getState().dialog !== dialog || !hasErrors(editor.getState())) return;
    editor.setState({ dialog: undefined });
    start({});
  });
}

export async function runToEnd(editor: Editor, setup: RunSetup): Promise<void> {
  const handle = beginRun(editor, setup);
  const { error } = await handle.run.perform({});
  if (handle.isCurrent && error?.node !== undefined && error.code !== 'stopped') visit(editor, error);
}

/** Stops whatever runs, and ends a pause. */
export function stop(editor: Editor): void {
  pauseField.set(editor, undefined);
  runField.current(editor)?.stop();
  otherWorkField.current(editor)?.abort();
}
