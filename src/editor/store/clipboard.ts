import { boundsOf } from '../../layout/geometry.ts';
import { sceneOf } from '../../layout/Scene.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { isStart, readNode } from '../../nodes/readNode.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import { FORMAT_VERSION, type Edge, type Flow, type FlowNode } from '../../project/Project.ts';
import { stringifyProject } from '../../project/stringify.ts';
import { openFlow, openScene, type Editor, type EditorState } from './Editor.ts';
import { editFlow } from './history.ts';
import { idMaker } from './nodeActions.ts';
import { freeSpot } from './placing.ts';
import { onlyNodes } from './Selection.ts';

function edgesAmong(nodes: FlowNode[], edges: Edge[]): Edge[] {
  const ids = new Set(nodes.map(({ id }) => id));
  return edges.filter(({ source, target }) => ids.has(source) && ids.has(target));
}

/** The selected nodes and the edges between them, as the text of a flow file. */
export function selectionText(state: EditorState): string {
  const { name, nodes: all, edges } = openFlow(state);
  const nodes = all.filter(({ id }) => state.selection.nodes.has(id));
  const { timeZone, locale } = state.project;
  return stringifyProject({
    version: FORMAT_VERSION,
    timeZone,
    locale,
    flows: [{ name, nodes, edges: edgesAmong(nodes, edges) }],
  });
}

export function checkInPlan(flows: Flow[], types: NodeTypes): void {
  const locked = flows
    .flatMap(({ nodes }) => nodes.map(({ type }) => types.get(type)))
    .find((definition) => definition?.isLocked);
  if (locked) throw new SteplineError('type-locked', { type: locked.title });
}

/** Adds a flow's nodes to the open flow under fresh ids, without a second Start. Returns false if that was refused. */
export function pasteFlow(editor: Editor, source: Flow, gesture?: object): boolean {
  const state = editor.getState();
  const { types } = state;
  checkInPlan([source], types);
  const scene = openScene(state);
  const hasStart = scene.cards.some(({ read }) => isStart(read));
  const copied = source.nodes.filter((node) => !(hasStart && isStart(readNode(node, types))));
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
    isInView ? bounds : { ...bounds, x: area.x + area.width / 3, y: area.y + area.height / 4 },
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
  const isPasted = editFlow(
    editor,
    (flow) => ({ ...flow, nodes: [...flow.nodes, ...nodes], edges: [...flow.edges, ...edges] }),
    { selection: onlyNodes(ids.values()), gesture },
  );
  if (isPasted) editor.setState({ revealing: { node: nodes[0]!.id } });
  return isPasted;
}
