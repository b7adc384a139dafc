import type { Tally } from '../../engine/interpreter/Tally.ts';
import type { TestReport } from '../../engine/testing/runTests.ts';
import type { Project } from '../../project/Project.ts';
import type { Editor, EditorState } from '../store/Editor.ts';
import { dismissLastingNotice } from '../store/overlays.ts';
import { stillHolds } from '../store/sameLogic.ts';
import { stateField } from '../store/stateField.ts';

export interface TestRun {
  project: Project;
  report: TestReport;
  tallies: Tally[];
}

const testRunField = stateField<TestRun | undefined>('testRun', undefined);

/** The last results of the tests, unless the project's logic has changed since. */
export function currentTestRun(state: EditorState): TestRun | undefined {
  const testRun = testRunField.get(state);
  return testRun && stillHolds(testRun.project, state.project) ? testRun : undefined;
}

export function setTestRun(editor: Editor, testRun: TestRun | undefined): void {
  dismissLastingNotice(editor);
  testRunField.set(editor, testRun);
}
