import { boundsOf, ROW_PITCH } from '../../layout/geometry.ts';
import { sceneOf } from '../../layout/Scene.ts';
import { tidyFlow } from '../../layout/tidy.ts';
import { callNode } from '../../nodes/builtin/call.ts';
import { endNode } from '../../nodes/builtin/end.ts';
import { startNode } from '../../nodes/builtin/start.ts';
import { fieldsOf } from '../../nodes/parseField.ts';
import { readNode } from '../../nodes/readNode.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import type { Block } from '../../project/blocks.ts';
import { newEdge, type Flow, type Project } from '../../project/Project.ts';
import { checkNameAvailable } from '../../project/rename.ts';
import { isTidy, withGapClosed, withoutCards } from '../store/placing.ts';
import { unusedName } from '../store/unusedName.ts';
import { withExitsLed } from '../store/wiring.ts';
import type { Signature } from './signature.ts';

/** Throws unless a new flow can have this name without hiding anything, or being hidden. */
function checkFlowName(project: Project, name: string, types: NodeTypes): void {
  const isUsedIn = ({ nodes }: Flow): boolean =>
    nodes.some((node) =>
      fieldsOf(readNode(node, types)).some(({ uses }) => uses.some((use) => use.name === name)),
    );
  checkNameAvailable(
    name,
    project.flows.some((flow) => flow.name === name || isUsedIn(flow)),
  );
}

/** The project with a block of one flow moved to a new flow, and a Call with the id `callId` in its place. */
export function extracted(
  project: Project,
  flow: Flow,
  block: Block,
  { inputs, outputs }: Signature,
  { name, callId }: { name: string; callId: string },
  types: NodeTypes,
): Project {
  checkFlowName(project, name, types);
  // The same text makes the result and takes it apart again.
  const result = outputs.length > 1 ? `{ ${outputs.join(', ')} }` : outputs[0];
  const scene = sceneOf(flow, types);
  const { x, y } = scene.card(block.head)!;

  const [start, end] = [startNode, endNode].map(({ type }) =>
    block.nodes.has(type) ? unusedName(type, block.nodes) : type,
  ) as [string, string];
  const body: Flow = {
    name,
    nodes: [
      {
        id: start,
        type: startNode.type,
        position: { x: 0, y: 0 },
        data: inputs.length > 0 ? { inputs: inputs.map((input) => ({ name: input })) } : {},
      },
      ...flow.nodes.filter(({ id }) => block.nodes.has(id)),
      ...(block.exits.length > 0
        ? [{ id: end, type: endNode.type, data: result ? { value: result } : {} }]
        : []),
    ],
    edges: [
      newEdge(start, 'next', block.head),
      ...flow.edges.filter(({ source, target }) => block.nodes.has(source) && block.nodes.has(target)),
      ...block.exits.map(({ node, exit }) => newEdge(node, exit, end)),
    ],
  };

  const args = Object.fromEntries(inputs.map((input) => [input, input]));
  const call = {
    id: callId,
    type: callNode.type,
    position: { x, y },
    data: { flow: name, args, ...(result && { variable: result }) },
  };
  const wired = withExitsLed(
    { ...flow, nodes: [...flow.nodes, call] },
    [block.entries, callId],
    [[{ node: callId, exit: 'next' }], block.onward],
  );
  const rest = withoutCards(wired, block.nodes);
  const bounds = boundsOf([...block.nodes].map((id) => scene.card(id)!));
  const gap = { ...bounds, y: y + ROW_PITCH, height: bounds.y + bounds.height - y - ROW_PITCH };
  const caller = isTidy(flow, types)
    ? tidyFlow(rest, types)
    : gap.height > 0
      ? withGapClosed(rest, gap, types)
      : rest;
  return {
    ...project,
    flows: [...project.flows.map((one) => (one === flow ? caller : one)), tidyFlow(body, types)],
  };
}
