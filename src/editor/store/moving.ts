import { sceneOf } from '../../layout/Scene.ts';
import { putDown, withMoved } from '../../layout/separate.ts';
import { blockAround, type Block } from '../../project/blocks.ts';
import type { Exit, Flow, Position } from '../../project/Project.ts';
import type { MessageId } from '../../ui/messages/en.ts';
import type { Notice } from '../../ui/NoticeBar.tsx';
import { withHidden } from './collapsing.ts';
import { openFlow, openScene, type Editor, type EditorState } from './Editor.ts';
import { editFlow, type EditOptions } from './history.ts';
import { withRoomFor } from './placing.ts';
import { canMove, isOtherPlace, keepsWired, withBlockAt } from './wiring.ts';

/** The selected nodes as a block, each with all that belongs to it. */
export function selectedBlock(state: EditorState): Block | undefined {
  return blockAround(openScene(state).graph, state.selection.nodes);
}

/** What a drag of the selection takes along: with `alone` the selected cards, and else their blocks too. */
export function carriedNodes(state: EditorState, { alone = false } = {}): Set<string> {
  const selected = withHidden(state, state.selection.nodes);
  return alone ? selected : new Set([...selected, ...(selectedBlock(state)?.nodes ?? [])]);
}

/** Moves cards and leaves their edges as they are. What they would cover makes room. */
export function moveCards(
  editor: Editor,
  ids: ReadonlySet<string>,
  by: Position,
  options?: EditOptions,
): void {
  if (Math.round(by.x) === 0 && Math.round(by.y) === 0) return;
  const state = editor.getState();
  const moved = withMoved(openFlow(state), (id) => (ids.has(id) ? by : undefined));
  const { nodes } = putDown(moved, ids, state.types);
  editFlow(editor, (flow) => ({ ...flow, nodes }), options);
}

export function moveSelection(editor: Editor, by: Position): void {
  const state = editor.getState();
  moveCards(editor, carriedNodes(state, { alone: true }), by, {
    typing: `move ${[...state.selection.nodes].join()}`,
  });
}

/** Says why the nodes stay as they are, until the next edit. */
export function refuse(editor: Editor, reason: MessageId): void {
  const notice: Notice = { words: (text) => text(reason), isError: true };
  editor.setState({ notice });
  const unsubscribe = editor.subscribe((state, before) => {
    if (state.project === before.project) return;
    unsubscribe();
    if (state.notice === notice) editor.setState({ notice: undefined });
  });
}

/** Makes a change of the wiring, unless it would cut nodes off, which a notice then says. */
export function rewire(editor: Editor, changed: Flow, options?: EditOptions): boolean {
  const state = editor.getState();
  if (keepsWired(openScene(state).graph, sceneOf(changed, state.types).graph))
    return editFlow(editor, () => changed, options);
  refuse(editor, 'arrange.cutsOff');
  return false;
}

/** Moves a block behind some exits that all lead to one node, and closes the gap that it leaves. */
export function moveBlock(editor: Editor, block: Block, place: Exit[]): void {
  const state = editor.getState();
  const flow = openFlow(state);
  if (!canMove(block)) return refuse(editor, 'arrange.ends');
  if (!isOtherPlace(place, block)) return;
  if (rewire(editor, withRoomFor(flow, withBlockAt(flow, block, place), block, state.types)))
    editor.setState({ revealing: { node: block.head } });
}
