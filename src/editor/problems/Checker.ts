import type { Editor, EditorState } from '../store/Editor.ts';
import { isChecked } from '../store/problems.ts';
import type { CheckReport } from './checkReport.ts';
import type { WorkerChecker } from './WorkerChecker.ts';

/** Keeps one editor's `problems`. It checks in a worker, and in the page once that has failed. */
export class Checker {
  readonly #editor: Editor;
  #worker: WorkerChecker | undefined;
  #usesWorker = true;
  #hasEnded = false;
  #checking: Promise<void> | undefined;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  /** Resolves when the problems are those of the project as it then is, or the user has been told why not. */
  check(): Promise<void> {
    return (this.#checking ??= this.#catchUp().finally(() => (this.#checking = undefined)));
  }

  end(): void {
    this.#hasEnded = true;
    this.#worker?.end();
  }

  /** One check at a time, so the versions that come and go during one are never checked. */
  async #catchUp(): Promise<void> {
    const editor = this.#editor;
    try {
      while (!this.#hasEnded && !isChecked(editor.getState())) {
        const state = editor.getState();
        const report = await this.#find(state);
        if (!report) continue;
        const checked = { project: state.project, types: state.types, summaries: report.summaries };
        if (isChecked({ ...editor.getState(), checked }))
          editor.setState({ problems: report.problems, checked });
      }
    } catch (thrown) {
      editor.setState({
        notice: { words: (text) => text('problems.failed', { reason: text.thrown(thrown) }), isError: true },
      });
    }
  }

  async #find(state: EditorState): Promise<CheckReport | undefined> {
    if (!this.#usesWorker) {
      const { checkReport } = await import('./checkReport.ts');
      return checkReport(state.project, state.types);
    }
    try {
      const { WorkerChecker } = await import('./WorkerChecker.ts');
      if (!this.#hasEnded) return await (this.#worker ??= new WorkerChecker()).check(state);
    } catch {
      this.#worker?.end();
      this.#usesWorker = false;
    }
    return undefined;
  }
}
