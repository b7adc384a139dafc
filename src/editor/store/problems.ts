import type { Finding } from '../../analysis/check/Problem.ts';
import type { EditorState } from './Editor.ts';
import { stillHolds } from './sameLogic.ts';

const none: Finding[] = [];
const indexes = new WeakMap<Finding[], Map<string, Finding[]>>();
const keyOf = (flow: string | undefined, node: string | undefined): string => `${flow} ${node}`;

export function problemsAt(problems: Finding[], flow: string, node: string): Finding[] {
  let index = indexes.get(problems);
  if (!index) {
    indexes.set(problems, (index = new Map<string, Finding[]>()));
    for (const problem of problems) {
      const key = keyOf(problem.flow, problem.node);
      if (!index.get(key)?.push(problem)) index.set(key, [problem]);
    }
  }
  return index.get(keyOf(flow, node)) ?? none;
}

/** Whether the problems, and so their fixes, are those of the project as it is now. */
export function isChecked({ checked, project, types }: EditorState): boolean {
  return checked?.types === types && stillHolds(checked.project, project);
}
