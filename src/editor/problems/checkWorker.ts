import { findProblems } from '../../analysis/findProblems.ts';
import { analyseProject } from '../../analysis/ProjectAnalysis.ts';
import { typesWith } from '../../nodes/defineNode.ts';
import type { NodeShape } from '../../nodes/NodeShape.ts';
import type { Project } from '../../project/Project.ts';

export interface CheckRequest {
  project: Project;
  nodes: NodeShape[];
  outsidePlan: string[];
}

self.addEventListener('message', ({ data: { project, nodes, outsidePlan } }: MessageEvent<CheckRequest>) =>
  self.postMessage(findProblems(analyseProject(project, typesWith(nodes, outsidePlan)))),
);
