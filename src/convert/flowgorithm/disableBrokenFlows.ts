import { checkProject } from '../../analysis/check/check.ts';
import { analyseProject } from '../../analysis/ProjectAnalysis.ts';
import { builtInTypes } from '../../nodes/types.ts';
import { newEdge, type Flow, type Project } from '../../project/Project.ts';
import { ROW_PITCH } from '../../layout/geometry.ts';

const MESSAGE = 'This function is unfinished. Mend its problems, then connect Start to its first node.';

/**
 * Flowgorithm runs a program whatever is wrong in a function that is never called, while an error in any flow stops a
 * project. So Start in such a flow leads to a Fail. Its other nodes then cannot run, which makes their errors warnings.
 */
export function disableBrokenFlows(project: Project, neverCalled: Set<string>): Project {
  if (neverCalled.size === 0) return project;
  const analysis = analyseProject(project, builtInTypes);
  const faulty = new Set(
    checkProject(analysis).flatMap(({ severity, flow }) => (severity === 'error' ? [flow] : [])),
  );
  const flows = project.flows.map((flow) =>
    neverCalled.has(flow.name) && faulty.has(flow.name) ? disabled(flow) : flow,
  );
  return { ...project, flows };
}

function disabled(flow: Flow): Flow {
  const start = flow.nodes[0]!;
  const { x, y } = start.position!;
  return {
    ...flow,
    nodes: [
      { ...start, position: { x, y: y - ROW_PITCH } },
      { id: 'unfinished', type: 'fail', position: { x, y }, data: { message: MESSAGE } },
      ...flow.nodes.slice(1),
    ],
    edges: flow.edges.map((edge) =>
      edge.source === start.id ? newEdge(start.id, 'next', 'unfinished') : edge,
    ),
  };
}
