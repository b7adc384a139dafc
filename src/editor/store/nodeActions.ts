import { CARD_HEIGHT, CARD_WIDTH, sizeOf } from '../../layout/geometry.ts';
import { putDown, separate } from '../../layout/separate.ts';
import { tidyFlow } from '../../layout/tidy.ts';
import type { NodeData } from '../../nodes/definition.ts';
import { hasExit, isLoop, isStart, readNode } from '../../nodes/readNode.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import { blockAround, blockOf } from '../../project/blocks.ts';
import { edgeFrom, Graph } from '../../project/Graph.ts';
import {
  exitOf,
  newEdge,
  type Edge,
  type Exit,
  type Flow,
  type FlowNode,
  type Position,
} from '../../project/Project.ts';
import { realExits, realPosition, shownOf, shownScene, withHidden } from './collapsing.ts';
import { openFlow, openScene, soleSelected, type Editor, type EditorState } from './Editor.ts';
import { edit, editFlow } from './history.ts';
import { freeSpot, isTidy, withRoomFor } from './placing.ts';
import { nothingSelected, onlyNodes } from './Selection.ts';
import { takenNames } from './summaries.ts';
import { unusedName } from './unusedName.ts';
import {
  canConnect,
  edgeKey,
  leaves,
  rejoinOf,
  sourceOf,
  targetOf,
  withBlockAt,
  withExitsLed,
  withoutNodes,
} from './wiring.ts';

/**
 * Gives `n1`, `n2`, … past every such id in the open flow, so that ids stay short in the file.
 */
export function idMaker(state: EditorState): () => string {
  const flow = openFlow(state);
  const pinned = state.pinnedVersion?.flows.find(({ name }) => name === flow.name);
  const taken = new Set([...flow.nodes, ...(pinned?.nodes ?? [])].map(({ id }) => id));
  let last = [...taken].reduce(
    (highest, id) => Math.max(highest, /^n\d{1,12}$/.test(id) ? Number(id.slice(1)) : 0),
    0,
  );
  return () => {
    while (taken.has(`n${++last}`));
    return `n${last}`;
  };
}

/** A gesture or a dialog may have been begun at an exit that is gone by the time it ends. */
function hasExitNow(state: EditorState, { node, exit }: Exit): boolean {
  const card = openScene(state).card(node);
  return card !== undefined && hasExit(card.read, exit);
}

/**
 * Where a new node continues the flow: on the selected edge, at the selected node's first free exit, or after
 * several selected nodes.
 */
export function exitsAtSelection(state: EditorState): Exit[] | undefined {
  const { nodes } = state.selection;
  if (nodes.size > 1) return blockAround(openScene(state).graph, nodes)?.exits;
  const exits = shownExitsAtSelection(state);
  return exits && realExits(state, exits);
}

function shownExitsAtSelection(state: EditorState): Exit[] | undefined {
  const scene = shownScene(state);
  const { nodes, edges } = scene.flow;
  const node = soleSelected(state);
  if (node === undefined) {
    // A flow that is still only Start and End has one place to go on.
    if (nodes.length === 2 && edges.length === 1) return edges.map(sourceOf);
    const edge =
      state.selection.edges.size === 1
        ? edges.find((one) => state.selection.edges.has(edgeKey(one)))
        : undefined;
    return edge && [sourceOf(edge)];
  }
  const read = scene.card(node)?.read;
  const isFree = (exit: string): boolean =>
    !edges.some((edge) => leaves(edge, { node, exit }) && edge.target !== node);
  const exit = read?.exits.find(isFree) ?? read?.exits[0];
  if (exit !== undefined) return [{ node, exit }];
  // Nothing can follow an End, so the new node goes before it.
  return edges.filter((edge) => edge.target === node).map(sourceOf);
}

export interface NewNodePlace {
  /** Its top left corner. */
  at?: Position;
  /** The exits to wire it in behind, which all lead to one node. */
  after?: Exit[];
}

/** A node for the open flow, with its type's first data and an id of its own. */
export function newNode(state: EditorState, type: string, { x, y }: Position, data?: NodeData): FlowNode {
  const unused = (...names: string[]): string => {
    const taken = takenNames(state);
    return names.find((name) => !taken.has(name)) ?? unusedName(names[0]!, taken);
  };
  return {
    id: idMaker(state)(),
    type,
    position: { x: Math.round(x), y: Math.round(y) },
    data: { ...state.types.get(type)?.initial?.(unused), ...data },
  };
}

/** The open flow with new nodes. If they make a block, they are wired in behind `after`. No card ends up on another. */
export function withNewNodes(
  state: EditorState,
  added: Pick<Flow, 'nodes' | 'edges'>,
  { at, after = [] }: NewNodePlace,
): Flow {
  const [flow, { types }] = [openFlow(state), state];
  const ids = new Set(added.nodes.map(({ id }) => id));
  const own = new Graph({ ...flow, ...added }, types);
  const emptyBodies = own.nodes
    .filter((node) => isLoop(node.read) && !edgeFrom(node, 'body'))
    .map(({ node: { id } }) => newEdge(id, 'body', id));
  const edges = [...added.edges, ...emptyBodies];
  const loose = { ...flow, nodes: [...flow.nodes, ...added.nodes], edges: [...flow.edges, ...edges] };
  const steps = own.nodes.filter(({ read }) => !read.definition?.isComment).map(({ node }) => node.id);
  const block = blockOf(new Graph({ ...flow, nodes: added.nodes, edges }, types), new Set(steps));
  // A single End or Fail is put where it is wanted. A whole flow that was pasted would only cut off what follows.
  const isWanted = block && (block.exits.length > 0 || ids.size === 1);
  if (!isWanted || after.length === 0 || !after.every((from) => hasExitNow(state, from)))
    return putDown(loose, ids, types);
  const wired = withBlockAt(loose, block, after);
  const isIntoEmptySpace = at !== undefined && targetOf(flow, after[0]!) === undefined;
  return isIntoEmptySpace
    ? separate(wired, ids, types)
    : withRoomFor(loose, wired, { ...block, nodes: ids }, types);
}

/** Adds a node and selects it. */
export function addNode(editor: Editor, type: string, place: NewNodePlace = {}, data?: NodeData): void {
  const state = editor.getState();
  const area = state.view?.visibleArea() ?? { x: 0, y: 0, width: 0, height: 0 };
  const middle = realPosition(state, {
    x: area.x + (area.width - CARD_WIDTH) / 2,
    y: area.y + (area.height - CARD_HEIGHT) / 2,
  });
  const spot = place.at ?? freeSpot(openScene(state), { ...middle, width: CARD_WIDTH, height: CARD_HEIGHT });
  const node = newNode(state, type, spot, data);
  const changed = withNewNodes(state, { nodes: [node], edges: [] }, place);
  if (!editFlow(editor, () => changed, { selection: onlyNodes([node.id]) })) return;
  editor.setState({
    focusing: '',
    revealing: place.at && !place.after ? state.revealing : { node: node.id },
  });
}

/** Merges changes into a node's data. A key that is set to undefined is removed. What is not typed is an undo step of its own. */
export function updateNodeData(editor: Editor, id: string, changes: NodeData, { isTyped = true } = {}): void {
  const state = editor.getState();
  const flow = openFlow(state);
  const index = openScene(state).indexOf(id);
  const node = flow.nodes[index];
  if (!node || Object.entries(changes).every(([key, value]) => node.data[key] === value)) return;
  const data = Object.fromEntries(
    Object.entries({ ...node.data, ...changes }).filter(([, value]) => value !== undefined),
  );
  const [before, after] = [readNode(node, state.types), readNode({ ...node, data }, state.types)];
  if (JSON.stringify(before.exits) !== JSON.stringify(after.exits)) {
    editFlow(editor, () => withExitsChanged(flow, { ...node, data }, state.types));
    return;
  }
  const typing = isTyped ? JSON.stringify([flow.name, id, Object.keys(changes)]) : undefined;
  if (sizeOf(after).height > sizeOf(before).height) {
    const grown = { ...flow, nodes: flow.nodes.with(index, { ...node, data }) };
    editFlow(editor, () => separate(grown, new Set([id]), state.types), { typing });
  } else edit(editor, (project) => (project.flows[state.flowIndex]!.nodes[index]!.data = data), { typing });
}

/** Drops the edges of exits that are gone, and leads each new exit to where the node's last one rejoins the flow. */
function withExitsChanged(flow: Flow, changed: FlowNode, types: NodeTypes): Flow {
  const index = flow.nodes.findIndex(({ id }) => id === changed.id);
  const [before, after] = [readNode(flow.nodes[index]!, types), readNode(changed, types)];
  const onward = rejoinOf(flow, { node: changed.id, exit: before.exits.at(-1) ?? '' }, types);
  const added =
    onward === undefined
      ? []
      : after.exits
          .filter((exit) => !before.exits.includes(exit))
          .map((exit) => newEdge(changed.id, exit, onward));
  const kept = flow.edges.filter(
    (edge) => edge.source !== changed.id || (hasExit(before, exitOf(edge)) && hasExit(after, exitOf(edge))),
  );
  const result = { ...flow, nodes: flow.nodes.with(index, changed), edges: [...kept, ...added] };
  return isTidy(flow, types) ? tidyFlow(result, types) : separate(result, new Set([changed.id]), types);
}

/** `replacing` is the key of an edge whose end was dragged to make this one. */
export function connect(editor: Editor, from: Exit[], target: string, replacing?: string): void {
  const state = editor.getState();
  const card = openScene(state).card(target);
  if (!card || !from.every((one) => hasExitNow(state, one) && canConnect(one, target, card.read))) return;
  const moved = shownScene(state).flow.edges.filter((edge) => edgeKey(edge) === replacing);
  if (moved.length === 0 && from.every((one) => targetOf(openFlow(state), one) === target)) return;
  editFlow(editor, (flow) =>
    withExitsLed(flow, [realExits(state, moved.map(sourceOf)), undefined], [from, target]),
  );
}

export function disconnect(editor: Editor, from: Exit): void {
  editFlow(editor, (flow) => ({ ...flow, edges: flow.edges.filter((edge) => !leaves(edge, from)) }));
}

/** A flow's only Start cannot be deleted. */
export function deletableNodes(state: EditorState): Set<string> {
  const scene = openScene(state);
  const first = scene.graph.start?.node.id;
  const isSelected = (id: string | undefined): boolean => id !== undefined && state.selection.nodes.has(id);
  const takesEveryStart =
    isSelected(first) && scene.cards.every(({ node, read }) => !isStart(read) || isSelected(node.id));
  const kept = takesEveryStart ? first : undefined;
  return withHidden(
    state,
    [...state.selection.nodes].filter((id) => id !== kept),
  );
}

export function deleteSelection(editor: Editor, ids = deletableNodes(editor.getState())): void {
  const state = editor.getState();
  const { types, selection } = state;
  if (ids.size === 0 && selection.edges.size === 0) return;
  // A box selects the edges of its nodes too. Those must stay for now, so that the gap can be closed.
  const { scene, blocks } = shownOf(state);
  const outOfBlocks = scene.flow.edges.filter(
    (edge) => blocks.has(edge.source) && selection.edges.has(edgeKey(edge)),
  );
  const hiddenExits = realExits(state, outOfBlocks.map(sourceOf));
  const isCut = (edge: Edge): boolean =>
    (selection.edges.has(edgeKey(edge)) || hiddenExits.some((from) => leaves(edge, from))) &&
    !ids.has(edge.source) &&
    !ids.has(edge.target);
  editFlow(
    editor,
    (flow) => {
      const rest = withoutNodes({ ...flow, edges: flow.edges.filter((edge) => !isCut(edge)) }, ids, types);
      const graph = new Graph(rest, types);
      const isWhole = graph.nodes.every((node) => graph.isReachable(node) || node.read.definition?.isComment);
      return ids.size > 0 && isWhole && isTidy(flow, types) ? tidyFlow(rest, types) : rest;
    },
    { selection: nothingSelected },
  );
}

export function tidy(editor: Editor): void {
  editFlow(editor, (flow) => tidyFlow(flow, editor.getState().types));
}
