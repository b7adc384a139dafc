import { ROW_GAP } from '../../layout/geometry.ts';
import { Scene, sceneOf, type Card } from '../../layout/Scene.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import { blockAt, type Block } from '../../project/blocks.ts';
import { Graph } from '../../project/Graph.ts';
import { newEdge, type Edge, type Exit, type FlowNode, type Position } from '../../project/Project.ts';
import { openFlow, openScene, type Editor, type EditorState } from './Editor.ts';
import { attachedField } from './stateField.ts';

// A collapsed block is only a way of looking at a flow. The canvas shows a flow that is derived from the real one,
// with one card in the block's place and the rows below it moved up. Edits go to the real one.

const collapsedField = attachedField<true>('collapsed');

/** What follows from the wiring and from which heads are collapsed. */
interface Folding {
  /** The outermost collapsed blocks, by their heads. */
  blocks: Map<string, Block>;
  /** The head behind which each hidden node is. */
  headOf: Map<string, string>;
  edges: Edge[];
}

export interface Shown extends Pick<Folding, 'blocks' | 'headOf'> {
  scene: Scene;
  /** The stretches of the real flow's height that are left out, from the top down. */
  cuts: { top: number; height: number }[];
}

const foldings = new WeakMap<Graph, { heads: string; folding: Folding }>();
const shownScenes = new WeakMap<Scene, { heads: string; shown: Shown }>();
const shownNodes = new WeakMap<FlowNode, FlowNode>();
const collapsedTypes = new WeakMap<NodeTypes, NodeTypes>();

function collapsedHeads(state: EditorState): string[] {
  const { name } = openFlow(state);
  return collapsedField.all(state).flatMap(({ flow, node }) => (flow === name ? (node ?? []) : []));
}

export function shownOf(state: EditorState): Shown {
  const [scene, ids] = [openScene(state), collapsedHeads(state)];
  const heads = JSON.stringify(ids);
  if (shownScenes.get(scene)?.heads !== heads) {
    if (foldings.get(scene.graph)?.heads !== heads)
      foldings.set(scene.graph, { heads, folding: foldingOf(scene, ids) });
    shownScenes.set(scene, { heads, shown: show(scene, foldings.get(scene.graph)!.folding) });
  }
  return shownScenes.get(scene)!.shown;
}

export const shownScene = (state: EditorState): Scene => shownOf(state).scene;

/** These nodes, and those that are hidden behind them. */
export function withHidden(state: EditorState, ids: Iterable<string>): Set<string> {
  const { blocks } = shownOf(state);
  return new Set([...ids].flatMap((id) => [...(blocks.get(id)?.nodes ?? [id])]));
}

/** The one exit of a collapsed card stands for all that lead out of its block. */
export function realExits(state: EditorState, exits: Exit[]): Exit[] {
  const { blocks } = shownOf(state);
  return exits.flatMap((from) => blocks.get(from.node)?.exits ?? [from]);
}

export function realPosition(state: EditorState, { x, y }: Position): Position {
  return {
    x,
    y: shownOf(state).cuts.reduce((real, { top, height }) => (real >= top ? real + height : real), y),
  };
}

export function setCollapsed(editor: Editor, head: string, isCollapsed: boolean): void {
  collapsedField.set(
    editor,
    { flow: openFlow(editor.getState()).name, node: head },
    isCollapsed || undefined,
  );
}

/** Opens the blocks that hide a node. */
export function expandTo(editor: Editor, id: string): void {
  const head = shownOf(editor.getState()).headOf.get(id);
  if (head === undefined) return;
  setCollapsed(editor, head, false);
  expandTo(editor, id);
}

function foldingOf({ graph, flow }: Scene, heads: string[]): Folding {
  const [blocks, headOf] = [new Map<string, Block>(), new Map<string, string>()];
  const found = heads.flatMap((head) => blockAt(graph, head) ?? []).filter(({ nodes }) => nodes.size > 1);
  for (const block of found.toSorted((a, b) => b.nodes.size - a.nodes.size)) {
    if ([...block.nodes].some((id) => headOf.has(id) || blocks.has(id))) continue;
    blocks.set(block.head, block);
    for (const id of block.nodes) if (id !== block.head) headOf.set(id, block.head);
  }
  if (blocks.size === 0) return { blocks, headOf, edges: flow.edges };
  const edges = flow.edges.filter(
    ({ source, target }) => !blocks.has(source) && !headOf.has(source) && !headOf.has(target),
  );
  for (const { head, onward } of blocks.values())
    if (onward !== undefined) edges.push(newEdge(head, 'next', headOf.get(onward) ?? onward));
  return { blocks, headOf, edges };
}

function show(scene: Scene, { blocks, headOf, edges }: Folding): Shown {
  if (blocks.size === 0) return { blocks, headOf, scene, cuts: [] };
  const visible = scene.cards.filter(({ node }) => !headOf.has(node.id));
  const cuts = cutsAmong(
    visible,
    scene.cards.filter(({ node }) => headOf.has(node.id)),
  );
  const nodes = visible.map(({ node, x, y }) => {
    const lift = cuts.reduce((sum, { top, height }) => (y > top ? sum + height : sum), 0);
    const type = blocks.has(node.id) ? collapsedType(node.type) : node.type;
    if (lift === 0 && type === node.type) return node;
    const known = shownNodes.get(node);
    if (known?.type === type && known.position?.y === y - lift) return known;
    // A node's data is read once for each object, and a collapsed card is read by another definition.
    const data = type === node.type ? node.data : Object.freeze({ ...node.data });
    shownNodes.set(node, { id: node.id, type, position: { x, y: y - lift }, data });
    return shownNodes.get(node)!;
  });
  return {
    blocks,
    headOf,
    cuts,
    scene: sceneOf({ ...scene.flow, nodes, edges }, withCollapsedTypes(scene.types)),
  };
}

/** The stretches between visible cards in which only hidden cards stand. Each leaves the usual gap between two rows. */
function cutsAmong(visible: Card[], hidden: Card[]): Shown['cuts'] {
  const isHidden = new Set(hidden);
  const cuts: Shown['cuts'] = [];
  let [bottom, hiddenBottom] = [-Infinity, -Infinity];
  for (const card of [...visible, ...hidden].sort((a, b) => a.y - b.y)) {
    if (isHidden.has(card)) hiddenBottom = Math.max(hiddenBottom, card.y + card.height);
    else {
      const height = Math.min(hiddenBottom - bottom, card.y - bottom - ROW_GAP);
      if (height > 0 && bottom > -Infinity) cuts.push({ top: bottom + ROW_GAP / 2, height });
      bottom = Math.max(bottom, card.y + card.height);
    }
  }
  return cuts;
}

const collapsedType = (type: string): string => `collapsed ${type}`;

/** Each type once more, with a single exit. */
function withCollapsedTypes(types: NodeTypes): NodeTypes {
  if (!collapsedTypes.has(types)) {
    const collapsed = [...types].map(
      ([type, definition]) => [collapsedType(type), { ...definition, exits: () => ['next'] }] as const,
    );
    collapsedTypes.set(types, new Map([...types, ...collapsed]));
  }
  return collapsedTypes.get(types)!;
}
