import { checkProject } from '../../analysis/check/check.ts';
import type { Problem } from '../../analysis/check/Problem.ts';
import { analyseProject } from '../../analysis/ProjectAnalysis.ts';
import type { Editor } from '../store/Editor.ts';
import { hasSameLogic } from '../store/sameLogic.ts';

/** Long enough not to scold a word that is half typed. */
const PAUSE_MILLISECONDS = 200;

export function checkNow(editor: Editor): Problem[] {
  const { project, types } = editor.getState();
  const problems = checkProject(analyseProject(project, types));
  editor.setState({ problems });
  return problems;
}

/** Checks the project whenever editing pauses. Returns the function that stops it. */
export function keepChecked(editor: Editor): () => void {
  let timer = setTimeout(() => checkNow(editor));
  const unsubscribe = editor.subscribe(({ project, types }, before) => {
    if (types === before.types && (project === before.project || hasSameLogic(project, before.project)))
      return;
    clearTimeout(timer);
    timer = setTimeout(() => checkNow(editor), PAUSE_MILLISECONDS);
  });
  return () => {
    clearTimeout(timer);
    unsubscribe();
  };
}
