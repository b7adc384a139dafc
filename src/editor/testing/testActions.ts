import { Output } from '../../engine/interpreter/Output.ts';
import { runTestsOn, testJob, type Runner } from '../../engine/testing/runTests.ts';
import { expectationOf, testOfRun } from '../../engine/testing/testOfRun.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { readTest } from '../../project/FlowTest.ts';
import type { Flow } from '../../project/Project.ts';
import { debugTest } from '../debugger/debugActions.ts';
import { runJob } from '../running/spawnWorker.ts';
import { otherWorkField, runField } from '../running/state.ts';
import type { Editor, EditorState } from '../store/Editor.ts';
import { edit } from '../store/history.ts';
import { setTestRun } from './state.ts';

export type StoredTest = NonNullable<Flow['tests']>[number];

export function testsOf({ project }: EditorState, flow: string): StoredTest[] {
  return project.flows.find(({ name }) => name === flow)?.tests ?? [];
}

/** Replaces a test, adds one when `index` is past the last, or with no test deletes it. Returns false if that was refused. */
export function setTest(editor: Editor, flow: string, index: number, test?: StoredTest): boolean {
  const tests = testsOf(editor.getState(), flow).toSpliced(index, 1, ...(test ? [test] : []));
  return edit(editor, (project) => (project.flows.find(({ name }) => name === flow)!.tests = tests));
}

export async function runAllTests(editor: Editor): Promise<void> {
  const { project, types } = editor.getState();
  otherWorkField.current(editor)?.abort();
  const stopper = new AbortController();
  otherWorkField.set(editor, stopper);
  setTestRun(editor, undefined);
  editor.setState({ tab: 'tests' });
  const { signal } = stopper;
  const runner: Runner = (job, write) =>
    signal.aborted ? Promise.reject(new SteplineError('stopped')) : runJob(job, { types, write, signal });
  const { report, tallies } = await runTestsOn(runner, project, types);
  if (otherWorkField.current(editor) !== stopper) return;
  otherWorkField.set(editor, undefined);
  if (!signal.aborted) setTestRun(editor, { project, report, tallies });
}

/** A run that was stopped, or that never began, has no outcome to expect. */
export function canSaveRun(state: EditorState): boolean {
  if (state.readOnly) return false;
  const run = runField.get(state);
  const isWhole = run?.ending !== undefined && run.frontier > 0 && run.recording?.ending.cutAt === undefined;
  return isWhole && state.project.flows.some(({ name }) => name === run.setup.flow);
}

function reporting(editor: Editor, act: () => void): void {
  try {
    act();
  } catch (thrown) {
    editor.setState({ notice: { words: (text) => text.thrown(thrown), isError: true } });
  }
}

/** The tests are then run, so that one which cannot repeat its run is noticed at once. */
export function saveRunAsTest(editor: Editor, nameFor: (number: number) => string): void {
  const state = editor.getState();
  const { setup, journal, ending, output } = runField.get(state)!;
  const { length } = testsOf(state, setup.flow);
  reporting(editor, () => {
    setTest(
      editor,
      setup.flow,
      length,
      testOfRun(nameFor(length + 1), setup, journal, ending!, output.lines),
    );
    void runAllTests(editor);
  });
}

/** Makes a test expect what the flow now does with the same inputs, answers and replies. */
export async function expectActual(editor: Editor, flow: string, index: number): Promise<void> {
  const { project, types } = editor.getState();
  const stored = testsOf(editor.getState(), flow)[index]!;
  const test = readTest(stored);
  const output = new Output();
  const ending = await runJob(testJob(project, flow, test), { types, write: (text) => output.write(text) });
  if (testsOf(editor.getState(), flow)[index] !== stored) return;
  const { logs, ...outcome } = expectationOf(ending, output.lines) ?? {};
  // A test that did not care about the output should not begin to.
  const mindsLogs = test.expect?.logs !== undefined || Object.keys(outcome).length === 0;
  setTest(editor, flow, index, { ...stored, expect: { ...outcome, ...(mindsLogs && { logs }) } });
  await runAllTests(editor);
}

export function debugStoredTest(editor: Editor, flow: string, stored: StoredTest): void {
  reporting(editor, () => {
    const { test, ...setup } = testJob(editor.getState().project, flow, readTest(stored));
    void debugTest(editor, setup, test!);
  });
}
