import { checkProject } from '../../analysis/check/check.ts';
import type { Problem } from '../../analysis/check/Problem.ts';
import { analyseProject } from '../../analysis/ProjectAnalysis.ts';
import type { Project } from '../../project/Project.ts';
import type { Editor } from './Editor.ts';

/** Long enough not to scold a word that is half typed. */
const PAUSE_MILLISECONDS = 200;

/** Whether two versions can differ in nothing but where their nodes stand. */
export function hasSameLogic(a: Project, b: Project): boolean {
  if (a.flows.length !== b.flows.length) return false;
  return a.flows.every((flow, index) => {
    const other = b.flows[index]!;
    if (flow === other) return true;
    if (flow.name !== other.name || flow.edges !== other.edges || flow.nodes.length !== other.nodes.length)
      return false;
    return flow.nodes.every(
      (node, at) => node.data === other.nodes[at]!.data && node.id === other.nodes[at]!.id,
    );
  });
}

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

const none: Problem[] = [];
const indexes = new WeakMap<Problem[], Map<string, Problem[]>>();
const keyOf = (flow: string | undefined, node: string | undefined): string => `${flow} ${node}`;

export function problemsAt(problems: Problem[], flow: string, node: string): Problem[] {
  let index = indexes.get(problems);
  if (!index) {
    indexes.set(problems, (index = new Map<string, Problem[]>()));
    for (const problem of problems) {
      const key = keyOf(problem.flow, problem.node);
      if (!index.get(key)?.push(problem)) index.set(key, [problem]);
    }
  }
  return index.get(keyOf(flow, node)) ?? none;
}
