import { findProblems } from '../../analysis/findProblems.ts';
import { analyseProject } from '../../analysis/ProjectAnalysis.ts';
import { typesWith } from '../../nodes/defineNode.ts';
import type { NodeShape } from '../../nodes/NodeShape.ts';
import { patched, type ProjectPatch } from '../../project/patch.ts';
import type { Project } from '../../project/Project.ts';

export interface CheckRequest {
  /** Against the project of the request before. */
  patch: ProjectPatch;
  nodes: NodeShape[];
  outsidePlan: string[];
}

let project: Project | undefined;

self.addEventListener('message', ({ data: { patch, nodes, outsidePlan } }: MessageEvent<CheckRequest>) => {
  project = patched(project, patch);
  self.postMessage(findProblems(analyseProject(project, typesWith(nodes, outsidePlan))));
});
