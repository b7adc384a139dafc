import { steadyTypes } from '../../nodes/defineNode.ts';
import type { NodeShape } from '../../nodes/NodeShape.ts';
import { answerAboutProject } from '../store/ProjectWorker.ts';
import { checkReport } from './checkReport.ts';

export interface CheckRequest {
  nodes: NodeShape[];
  outsidePlan: string[];
}

const typesFor = steadyTypes();

answerAboutProject<CheckRequest>((project, { nodes, outsidePlan }) =>
  checkReport(project, typesFor(nodes, outsidePlan)),
);
