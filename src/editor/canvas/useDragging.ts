import type { OnNodeDrag, ReactFlowProps } from '@xyflow/react';
import { useMemo, useState } from 'react';
import type { Box } from '../../layout/geometry.ts';
import { blockAround } from '../../project/blocks.ts';
import { canMove } from '../store/wiring.ts';
import { realExits, realPosition, shownOf, shownScene } from '../store/collapsing.ts';
import { useEditor } from '../store/context.ts';
import { openFlow, openScene, type Editor } from '../store/Editor.ts';
import { carriedNodes, moveBlock, moveCards, selectedBlock } from '../store/moving.ts';
import { select } from '../store/navigation.ts';
import { onlyNodes } from '../store/Selection.ts';
import { dropFinder } from './dropFinder.ts';
import { fromElementId, type CardNode, type WireEdge } from './flowElements.ts';
import { snap } from './snap.ts';
import { dropField, liftField } from './state.ts';
import { useGesture } from './useGesture.ts';

const noGuides: Box[] = [];

interface Drag {
  /** The nodes that follow the pointer. */
  carried: ReadonlySet<string>;
  /** Undefined if what is dragged cannot be wired in anywhere. */
  findDrop: ReturnType<typeof dropFinder> | undefined;
}

function beginDrag(editor: Editor): Drag {
  const state = editor.getState();
  const { scene } = shownOf(state);
  const [real, shown] = [selectedBlock(state), blockAround(scene.graph, state.selection.nodes)];
  const isMovable = real && shown && canMove(real);
  return { carried: carriedNodes(state), findDrop: isMovable ? dropFinder(editor, shown) : undefined };
}

function drop(editor: Editor, grabbed: string): void {
  const state = editor.getState();
  const [lift, target] = [liftField.get(state), dropField.get(state)?.chosen];
  const [shown, real] = [shownScene(state).card(grabbed), openScene(state).card(grabbed)];
  if (!lift || !shown || !real) return;
  const { x, y } = realPosition(state, { x: shown.x + lift.by.x, y: shown.y + lift.by.y });
  const block = selectedBlock(state);
  if (target && block) moveBlock(editor, block, realExits(state, target.exits));
  else moveCards(editor, lift.ids, { x: x - real.x, y: y - real.y });
}

/**
 * Drags the selection with the blocks that belong to it, and wires it in where it is dropped on a target.
 * With Alt, only the selected cards move, and neither snap nor change their edges.
 */
export function useDragging(): { guides: Box[]; handlers: ReactFlowProps<CardNode, WireEdge> } {
  const editor = useEditor();
  const [guides, setGuides] = useState(noGuides);
  const gesture = useGesture();
  const handlers = useMemo(() => {
    const { name } = openFlow(editor.getState());
    let drag: Drag | undefined;

    const finish = (): void => {
      gesture.end();
      drag = undefined;
      setGuides(noGuides);
      liftField.set(editor, undefined);
      dropField.set(editor, undefined);
    };

    const onNodeDragStart: OnNodeDrag<CardNode> = (_event, node) => {
      // React Flow goes on calling the handlers of a canvas that has been replaced by another flow's.
      if (openFlow(editor.getState()).name !== name) return;
      const id = fromElementId(node.id);
      if (!editor.getState().selection.nodes.has(id)) select(editor, onlyNodes([id]));
      gesture.begin(finish);
      drag = beginDrag(editor);
      liftField.set(editor, { ids: drag.carried, by: { x: 0, y: 0 } });
    };

    const onNodeDrag: OnNodeDrag<CardNode> = (event, node) => {
      const state = editor.getState();
      const scene = shownScene(state);
      const card = scene.card(fromElementId(node.id));
      if (!drag || !card || !state.view) return;
      if (!state.selection.nodes.has(card.node.id)) return finish();
      const ids = event.altKey ? carriedNodes(state, { alone: true }) : drag.carried;
      const near = event.altKey ? [] : scene.cardsIn(state.view.visibleArea());
      const snapped = snap(
        { ...card, ...node.position },
        near.filter((other) => !ids.has(other.node.id)),
      );
      const { x, y } = snapped.position;
      liftField.set(editor, { ids, by: { x: x - card.x, y: y - card.y } });

      const pointer = 'touches' in event ? event.touches[0] : event;
      const under = pointer && state.view.positionAt({ x: pointer.clientX, y: pointer.clientY });
      if (event.altKey) dropField.set(editor, undefined);
      const target =
        !event.altKey && drag.findDrop?.(under, { x: x + card.width / 2, y: y + card.height / 2 });
      setGuides(snapped.guides.length > 0 && !target ? snapped.guides : noGuides);
    };

    const onNodeDragStop: OnNodeDrag<CardNode> = (_event, node) => {
      gesture.end();
      if (drag) drop(editor, fromElementId(node.id));
      finish();
    };
    return { onNodeDragStart, onNodeDrag, onNodeDragStop };
  }, [editor, gesture]);
  return { guides, handlers };
}
