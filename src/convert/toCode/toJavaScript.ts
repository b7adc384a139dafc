import { prepare } from '../../engine/interpreter/execute.ts';
import { typesOf, type Capabilities } from '../../nodes/plans.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import { readProject } from '../../project/parse.ts';
import type { Project } from '../../project/Project.ts';
import { ModuleContext } from './ModuleContext.ts';
import type { CodeLine } from './Printer.ts';
import { writeFunction } from './writeFunction.ts';

/** It throws the checker's first error, because a flow that cannot run has no code that does the same. */
export function codeLines(project: Project, types: NodeTypes, isTyped: boolean): CodeLine[] {
  const {
    analysis,
    errors: [problem],
  } = prepare(project, types);
  if (problem)
    throw new SteplineError(problem.code, problem.params).at({
      flow: problem.flow,
      node: problem.node,
      field: problem.field,
    });
  const module = new ModuleContext(analysis, isTyped);
  const functions = [...analysis.flows.values()].map((flow) => writeFunction(flow, module));
  const rest = [`export default ${project.flows[0]!.name};`, ...module.appendix()].map((text) =>
    text.split('\n').map((line) => ({ text: line })),
  );
  return [...functions, ...rest].flatMap((paragraph, index) =>
    index === 0 ? paragraph : [{ text: '' }, ...paragraph],
  );
}

export function textOf(lines: CodeLine[]): string {
  return lines.map(({ text }) => `${text}\n`).join('');
}

/** An ES module with one exported function for each flow. It needs no Stepline to run. */
export function toJavaScript(
  project: Project,
  { typescript = false, nodes }: Pick<Capabilities, 'nodes'> & { typescript?: boolean } = {},
): string {
  return textOf(codeLines(readProject(project), typesOf({ nodes }), typescript));
}
