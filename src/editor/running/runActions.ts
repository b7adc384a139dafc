import type { Setup } from '../../engine/journal/Recording.ts';
import { analyseFlow } from '../../analysis/ProjectAnalysis.ts';
import { freshSeed } from '../../engine/interpreter/random.ts';
import { limits } from '../../errors/limits.ts';
import { openFlow, type Editor, type EditorState } from '../store/Editor.ts';
import { checkNow } from '../store/problems.ts';
import { goTo, visit } from '../store/selection.ts';
import { beginRun } from './beginRun.ts';
import { workers } from './spawnWorker.ts';

/** Whether a run or the tests go on by themselves. A run under the debugger waits to be told. */
export function isRunning({ run, debug, testRun }: EditorState): boolean {
  return (run !== undefined && !run.ending && !debug) || (testRun !== undefined && !testRun.report);
}

/** Sets up a run of the open flow, after asking for its inputs if it has any. */
export function withInputs(editor: Editor, then: (setup: Setup) => void): void {
  const { isVisiting, run } = editor.getState();
  if (isVisiting && run && run.setup.flow !== openFlow(editor.getState()).name)
    goTo(editor, { flow: run.setup.flow });
  const state = editor.getState();
  const flow = openFlow(state);
  const start = (inputs: Setup['inputs']): void =>
    then({ project: state.project, flow: flow.name, inputs, seed: freshSeed(), maxSteps: limits.steps });
  const hasErrors = checkNow(editor).some(({ severity }) => severity === 'error');
  if (!hasErrors && analyseFlow(flow, state.types).inputs.length > 0)
    editor.setState({ dialog: { kind: 'inputs', start } });
  else start({});
}

export async function runToEnd(editor: Editor, setup: Setup): Promise<void> {
  const handle = beginRun(editor, setup);
  editor.setState({ tab: 'output' });
  const { error } = await handle.run.perform({});
  if (handle.isCurrent && error?.node !== undefined && error.code !== 'stopped') visit(editor, error);
}

/** Stops whatever runs, and leaves the debugger. */
export function stop(editor: Editor): void {
  const { run, testRun } = editor.getState();
  editor.setState({ debug: undefined });
  run?.stop();
  testRun?.stop();
}

export function shutDown(editor: Editor): void {
  stop(editor);
  workers.close();
}

export function canRunTests(state: EditorState): boolean {
  return !isRunning(state) && state.project.flows.some(({ tests }) => tests?.length);
}
