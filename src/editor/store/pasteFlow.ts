import { SteplineError } from '../../errors/SteplineError.ts';
import { boundsOf } from '../../layout/geometry.ts';
import { sceneOf } from '../../layout/Scene.ts';
import { fieldsOf } from '../../nodes/parseField.ts';
import { isStart, readNode } from '../../nodes/readNode.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import type { Edge, Flow, FlowNode } from '../../project/Project.ts';
import { edgesAmong } from './clipboard.ts';
import { realPosition } from './collapsing.ts';
import { openScene, type Editor } from './Editor.ts';
import { editFlow } from './history.ts';
import { selectedBlock } from './moving.ts';
import { exitsAtSelection, idMaker, withNewNodes } from './nodeActions.ts';
import { freeSpot } from './placing.ts';
import { onlyNodes } from './Selection.ts';

/** The End of a whole flow, if it is the only one and says nothing. What follows the paste takes its place. */
function plainEndOf({ nodes }: Flow, types: NodeTypes): FlowNode | undefined {
  const reads = nodes.map((node) => ({ node, read: readNode(node, types) }));
  const [end, other] = reads.filter(({ read }) => read.definition?.family === 'terminal' && !isStart(read));
  const isPlain = end && !other && end.read.label === '' && fieldsOf(end.read).length === 0;
  return isPlain && reads.some(({ read }) => isStart(read)) ? end.node : undefined;
}

export function checkInPlan(flows: Flow[], types: NodeTypes): void {
  const locked = flows
    .flatMap(({ nodes }) => nodes.map(({ type }) => types.get(type)))
    .find((definition) => definition?.isLocked);
  if (locked) throw new SteplineError('type-locked', { type: locked.title });
}

/**
 * Adds a flow's nodes to the open flow under fresh ids, without a second Start, and wires them in after the selection.
 * Returns false if that was refused.
 */
export function pasteFlow(editor: Editor, source: Flow, gesture?: object): boolean {
  const state = editor.getState();
  const { types } = state;
  checkInPlan([source], types);
  const scene = openScene(state);
  const hasStart = scene.cards.some(({ read }) => isStart(read));
  const block = selectedBlock(state);
  // After an If or a loop that has content, and not inside it, or a duplicate would land within its original.
  const after =
    block && block.nodes.size > 1 && block.exits.length > 0 ? block.exits : exitsAtSelection(state);
  const end = after && plainEndOf(source, types);
  const copied = source.nodes.filter((node) => node !== end && !(hasStart && isStart(readNode(node, types))));
  if (copied.length === 0) return true;

  const bounds = boundsOf(sceneOf({ ...source, nodes: copied }, types).cards);
  const area = state.view?.visibleArea() ?? bounds;
  const isInView =
    bounds.x >= area.x &&
    bounds.y >= area.y &&
    bounds.x < area.x + area.width &&
    bounds.y < area.y + area.height;
  const spot = freeSpot(
    scene,
    isInView
      ? bounds
      : { ...bounds, ...realPosition(state, { x: area.x + area.width / 3, y: area.y + area.height / 4 }) },
  );

  const nextId = idMaker(state);
  const ids = new Map(copied.map(({ id }) => [id, nextId()]));
  const nodes = copied.map((node) => {
    const { x, y } = node.position ?? bounds;
    return {
      ...node,
      id: ids.get(node.id)!,
      position: { x: Math.round(x - bounds.x + spot.x), y: Math.round(y - bounds.y + spot.y) },
    };
  });
  const edges = edgesAmong(copied, source.edges).map(({ id: _id, ...edge }: Edge & { id?: unknown }) => ({
    ...edge,
    source: ids.get(edge.source)!,
    target: ids.get(edge.target)!,
  }));
  const changed = withNewNodes(state, { nodes, edges }, { after });
  const pasted = changed.nodes.slice(scene.cards.length).map(({ id }) => id);
  const isPasted = editFlow(editor, () => changed, { selection: onlyNodes(pasted), gesture });
  if (isPasted) editor.setState({ revealing: { node: pasted[0]! } });
  return isPasted;
}
