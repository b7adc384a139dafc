import { CARD_HEIGHT, CARD_WIDTH } from '../../layout/geometry.ts';
import { tidyFlow } from '../../layout/tidy.ts';
import { analyseFlow } from '../../analysis/ProjectAnalysis.ts';
import type { NodeData } from '../../nodes/definition.ts';
import { hasEntry, hasExit, isLoop, isStart, readNode } from '../../nodes/readNode.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import { Graph } from '../../project/Graph.ts';
import { exitOf, newEdge, type Flow, type FlowNode, type Position } from '../../project/Project.ts';
import { openFlow, openScene, soleSelected, type Editor, type EditorState, type Exit } from './Editor.ts';
import { nothingSelected } from './Selection.ts';
import { edit, editFlow } from './history.ts';
import { freeSpot, isTidy, withRoomFor } from './placing.ts';
import { onlyNodes } from './Selection.ts';
import { unusedName } from './unusedName.ts';
import {
  canConnect,
  edgeKey,
  leaves,
  rejoinOf,
  sourceOf,
  withEdge,
  withNodeSpliced,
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
function isPresent(state: EditorState, { node, exit }: Exit): boolean {
  const card = openScene(state).card(node);
  return card !== undefined && hasExit(card.read, exit);
}

/** Where pressing a palette button continues the flow: the selected edge, or the selected node's first free exit. */
export function exitAtSelection(state: EditorState): Exit | undefined {
  const { nodes, edges } = openFlow(state);
  const node = soleSelected(state);
  if (node === undefined) {
    // A flow that is still only Start and End has one place to go on.
    if (nodes.length === 2 && edges.length === 1) return sourceOf(edges[0]!);
    const edge =
      state.selection.edges.size === 1
        ? edges.find((one) => state.selection.edges.has(edgeKey(one)))
        : undefined;
    return edge && sourceOf(edge);
  }
  const read = openScene(state).card(node)?.read;
  const isFree = (exit: string): boolean =>
    !edges.some((edge) => leaves(edge, { node, exit }) && edge.target !== node);
  const exit = read?.exits.find(isFree) ?? read?.exits[0];
  if (exit !== undefined) return { node, exit };
  // Nothing can follow an End, so the new node goes before it.
  const [only, other] = edges.filter((edge) => edge.target === node);
  return only && !other ? sourceOf(only) : undefined;
}

export interface NewNodePlace {
  /** Its top left corner. */
  at?: Position;
  /** The exit to wire it in behind. */
  after?: Exit;
}

/** Adds a node and selects it. */
export function addNode(
  editor: Editor,
  type: string,
  { at, after }: NewNodePlace = {},
  data?: NodeData,
): void {
  const state = editor.getState();
  const { types } = state;
  const flow = openFlow(state);
  const id = idMaker(state)();
  const area = state.view?.visibleArea() ?? { x: 0, y: 0, width: 0, height: 0 };
  const middle = {
    x: area.x + (area.width - CARD_WIDTH) / 2,
    y: area.y + (area.height - CARD_HEIGHT) / 2,
    width: CARD_WIDTH,
    height: CARD_HEIGHT,
  };
  const { x, y } = at ?? freeSpot(openScene(state), middle);
  const { variables } = analyseFlow(flow, types);
  const unused = (...names: string[]): string =>
    names.find((name) => !variables.has(name)) ?? unusedName(names[0]!, variables);
  const node: FlowNode = {
    id,
    type,
    position: { x: Math.round(x), y: Math.round(y) },
    data: { ...types.get(type)?.initial?.(unused), ...data },
  };
  const read = readNode(node, types);
  let changed = {
    ...flow,
    nodes: [...flow.nodes, node],
    edges: isLoop(read) ? [...flow.edges, newEdge(id, 'body', id)] : flow.edges,
  };
  if (after && isPresent(state, after) && hasEntry(read)) {
    const isIntoEmptySpace = at !== undefined && !flow.edges.some((edge) => leaves(edge, after));
    changed = withNodeSpliced(changed, id, after, types);
    if (!isIntoEmptySpace) changed = withRoomFor(flow, changed, id, after, types, at);
  }
  if (!editFlow(editor, () => changed, { selection: onlyNodes([id]) })) return;
  editor.setState({ focusing: '', revealing: at && !after ? state.revealing : { node: id } });
}

/** Wires a loose node into an edge, as the end of the gesture that dragged it there. */
export function insertNode(editor: Editor, id: string, after: Exit, gesture: object): void {
  const { types } = editor.getState();
  const at = openScene(editor.getState()).card(id);
  editFlow(
    editor,
    (flow) => withRoomFor(flow, withNodeSpliced(flow, id, after, types), id, after, types, at),
    { gesture },
  );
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
  edit(editor, (project) => (project.flows[state.flowIndex]!.nodes[index]!.data = data), {
    typing: isTyped ? JSON.stringify([flow.name, id, Object.keys(changes)]) : undefined,
  });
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
  return isTidy(flow, types) ? tidyFlow(result, types) : result;
}

export function moveSelection(editor: Editor, by: Position, gesture?: object): void {
  const state = editor.getState();
  const scene = openScene(state);
  if (Math.round(by.x) === 0 && Math.round(by.y) === 0) return;
  edit(
    editor,
    (project) => {
      const { nodes } = project.flows[state.flowIndex]!;
      for (const id of state.selection.nodes) {
        const card = scene.card(id);
        if (card)
          nodes[scene.indexOf(id)]!.position = {
            ...card.node.position,
            x: Math.round(card.x + by.x),
            y: Math.round(card.y + by.y),
          };
      }
    },
    gesture ? { gesture } : { typing: `move ${[...state.selection.nodes].join()}` },
  );
}

/** `replacing` is the key of an edge whose end was dragged to make this one. */
export function connect(editor: Editor, from: Exit, target: string, replacing?: string): void {
  const state = editor.getState();
  const card = openScene(state).card(target);
  if (!card || !isPresent(state, from) || !canConnect(from, target, card.read)) return;
  editFlow(editor, (flow) => {
    const moved = flow.edges.find((edge) => edgeKey(edge) === replacing && !leaves(edge, from));
    return withEdge(
      moved ? { ...flow, edges: flow.edges.filter((edge) => edge !== moved) } : flow,
      from,
      target,
    );
  });
}

export function disconnect(editor: Editor, from: Exit): void {
  editFlow(editor, (flow) => ({ ...flow, edges: flow.edges.filter((edge) => !leaves(edge, from)) }));
}

/** A flow's only Start cannot be deleted. */
export function deletableNodes(state: EditorState): Set<string> {
  const starts = openScene(state)
    .cards.filter(({ read }) => isStart(read))
    .map(({ node }) => node.id);
  const kept = starts.every((id) => state.selection.nodes.has(id)) ? starts[0] : undefined;
  return new Set([...state.selection.nodes].filter((id) => id !== kept));
}

export function deleteSelection(editor: Editor): void {
  const state = editor.getState();
  const { types, selection } = state;
  const ids = deletableNodes(state);
  if (ids.size === 0 && selection.edges.size === 0) return;
  // A box selects the edges of its nodes too. Those must stay for now, so that the gap can be closed.
  const isCut = (edge: Flow['edges'][number]): boolean =>
    selection.edges.has(edgeKey(edge)) && !ids.has(edge.source) && !ids.has(edge.target);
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
