import { SteplineError } from '../../errors/SteplineError.ts';
import { nameError } from '../../expression/names.ts';
import { typesOf, type Capabilities } from '../../nodes/plans.ts';
import { readProject } from '../../project/parse.ts';
import type { Project } from '../../project/Project.ts';
import { analyseProject, type FlowAnalysis, type ProjectAnalysis } from '../ProjectAnalysis.ts';
import { checkAnswers } from './answers.ts';
import { checkRegion } from './everyday.ts';
import { checkFields } from './fields.ts';
import { checkNames } from './names.ts';
import type { Problem, Report } from './Problem.ts';
import { checkWiring } from './wiring.ts';

/** Lists a project's problems without running it. */
export function check(project: Project, capabilities: Capabilities = {}): Problem[] {
  return checkProject(analyseProject(readProject(project), typesOf(capabilities)));
}

/** Errors first; within each severity, in the order of the flows. */
export function checkProject(analysis: ProjectAnalysis): Problem[] {
  const problems = [...analysis.flows.values()].flatMap((flow) => checkFlow(flow, analysis));
  problems.push(...checkRegion(analysis.region));
  return problems.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
}

function checkFlow(flow: FlowAnalysis, analysis: ProjectAnalysis): Problem[] {
  const problems: Problem[] = [];
  const report: Report = (severity, { code, message, params, span }, node, field) => {
    problems.push({
      severity: node && !flow.graph.isReachable(node) ? 'warning' : severity,
      code,
      message,
      flow: flow.name,
      ...(node && { node: node.node.id }),
      ...(field !== undefined && { field }),
      params,
      ...(span && { span }),
    });
  };
  const badName = nameError(flow.name);
  if (badName) report('error', badName);
  if (!flow.graph.start) report('error', new SteplineError('start-missing'));
  checkFields(flow, analysis, report);
  checkNames(flow, analysis, report);
  checkAnswers(flow, report);
  checkWiring(flow.graph, report);
  return problems;
}
