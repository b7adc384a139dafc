import { SteplineError } from '../../errors/SteplineError.ts';
import { nameError } from '../../expression/names.ts';
import type { FlowAnalysis, ProjectAnalysis } from '../ProjectAnalysis.ts';
import { checkRegion } from './everyday.ts';
import { checkFields } from './fields.ts';
import { checkNames } from './names.ts';
import type { Problem, Report, Severity } from './Problem.ts';
import { checkWiring } from './wiring.ts';

/** What can keep a project from running, and the warnings that need no types. A run needs no more than this. */
export function checkProject(analysis: ProjectAnalysis): Problem[] {
  return errorsFirst([
    ...[...analysis.flows.values()].flatMap((flow) => checkFlow(flow, analysis)),
    ...checkRegion(analysis.region),
  ]);
}

/** Within each severity, the order stays. */
export function errorsFirst<Item extends { severity: Severity }>(problems: Item[]): Item[] {
  return problems.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
}

export function checkFlow(flow: FlowAnalysis, analysis: ProjectAnalysis): Problem[] {
  const problems: Problem[] = [];
  const report: Report = (severity, { code, message, params, span, explained }, node, field) => {
    problems.push({
      severity: node && !flow.graph.isReachable(node) ? 'warning' : severity,
      code,
      message,
      flow: flow.name,
      ...(node && { node: node.node.id }),
      ...(field !== undefined && { field }),
      params,
      ...explained,
      ...(span && { span }),
    });
  };
  const badName = nameError(flow.name);
  if (badName) report('error', badName);
  if (!flow.graph.start) report('error', new SteplineError('start-missing'));
  checkFields(flow, analysis, report);
  checkNames(flow, analysis, report);

  checkWiring(flow.graph, report);
  return problems;
}
