import { typesWith } from '../../nodes/defineNode.ts';
import type { NodeShape } from '../../nodes/NodeShape.ts';
import { answerAboutProject } from '../store/ProjectWorker.ts';
import { checkReport } from './checkReport.ts';

export interface CheckRequest {
  nodes: NodeShape[];
  outsidePlan: string[];
}

// The types keep their identity while they are unchanged, so that what was read with them stays valid.
let known = { json: '', types: typesWith() };

answerAboutProject<CheckRequest>((project, request) => {
  const json = JSON.stringify(request);
  if (json !== known.json) known = { json, types: typesWith(request.nodes, request.outsidePlan) };
  return checkReport(project, known.types);
});
