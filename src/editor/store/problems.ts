import type { Problem } from '../../analysis/check/Problem.ts';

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
