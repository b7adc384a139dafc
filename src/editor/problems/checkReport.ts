import type { Finding } from '../../analysis/check/Problem.ts';
import { findProblems } from '../../analysis/findProblems.ts';
import { analyseProject } from '../../analysis/ProjectAnalysis.ts';
import { summarise, type FlowSummary } from '../../analysis/summarise.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import type { Project } from '../../project/Project.ts';

export interface CheckReport {
  problems: Finding[];
  summaries: Map<string, FlowSummary>;
}

export function checkReport(project: Project, types: NodeTypes): CheckReport {
  const analysis = analyseProject(project, types);
  return { problems: findProblems(analysis), summaries: summarise(analysis) };
}
