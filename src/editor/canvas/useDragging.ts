import type { OnNodeDrag, ReactFlowProps } from '@xyflow/react';
import { useMemo, useState } from 'react';
import type { Box } from '../../layout/geometry.ts';
import { sceneOf, type Scene } from '../../layout/Scene.ts';
import { hasEntry } from '../../nodes/readNode.ts';
import { useEditor } from '../store/context.ts';
import { openFlow, openScene, soleSelected, type EditorState } from '../store/Editor.ts';
import { select } from '../store/navigation.ts';
import { insertNode, moveSelection } from '../store/nodeActions.ts';
import { onlyNodes } from '../store/Selection.ts';
import { sourceOf } from '../store/wiring.ts';
import { fromElementId, type CardNode, type WireEdge } from './flowElements.ts';
import { edgeAt } from './nearView.ts';
import { snap } from './snap.ts';
import { dropEdgeField } from './state.ts';
import { useGesture } from './useGesture.ts';

const noGuides: Box[] = [];

function isLoose(state: EditorState, id: string): boolean {
  const card = openScene(state).card(id);
  const isWired = openFlow(state).edges.some(({ source, target }) => (source === id) !== (target === id));
  return card !== undefined && hasEntry(card.read) && !isWired && soleSelected(state) === id;
}

/** Edges are routed round a dragged card, so the one to drop it on is looked for where it runs without it. */
function sceneWithout(state: EditorState, id: string): Scene {
  const flow = openFlow(state);
  const rest = {
    nodes: flow.nodes.filter((node) => node.id !== id),
    edges: flow.edges.filter(({ source }) => source !== id),
  };
  return sceneOf({ ...flow, ...rest }, state.types);
}

/** Moves the selection with the dragged node, and wires a loose node into the edge on which it is dropped. */
export function useDragging(): { guides: Box[]; handlers: ReactFlowProps<CardNode, WireEdge> } {
  const editor = useEditor();
  const [guides, setGuides] = useState(noGuides);
  const gesture = useGesture();
  const handlers = useMemo(() => {
    /** The flow without the dragged node, if that is loose. */
    let before: Scene | undefined;

    const finish = (): void => {
      gesture.end();
      setGuides(noGuides);
      dropEdgeField.set(editor, undefined);
    };

    const onNodeDragStart: OnNodeDrag<CardNode> = (_event, node) => {
      const id = fromElementId(node.id);
      if (!editor.getState().selection.nodes.has(id)) select(editor, onlyNodes([id]));
      before = isLoose(editor.getState(), id) ? sceneWithout(editor.getState(), id) : undefined;
      gesture.begin(finish);
    };

    const onNodeDrag: OnNodeDrag<CardNode> = (event, node) => {
      const state = editor.getState();
      const scene = openScene(state);
      const card = scene.card(fromElementId(node.id));
      if (!gesture.current || !card || !state.view) return;
      if (!state.selection.nodes.has(card.node.id)) return finish();
      const near = event.altKey ? [] : scene.cardsIn(state.view.visibleArea());
      const snapped = snap(
        { ...card, ...node.position },
        near.filter((other) => !state.selection.nodes.has(other.node.id)),
      );
      const { x, y } = snapped.position;
      moveSelection(editor, { x: x - card.x, y: y - card.y }, gesture.current);
      setGuides(snapped.guides.length > 0 ? snapped.guides : noGuides);
      if (!before) return;

      const pointer = 'touches' in event ? event.touches[0] : event;
      const under = pointer && state.view.positionAt({ x: pointer.clientX, y: pointer.clientY });
      const middle = { x: x + card.width / 2, y: y + card.height / 2 };
      dropEdgeField.set(editor, edgeAt(before, middle) ?? (under && edgeAt(before, under)));
    };

    const onNodeDragStop: OnNodeDrag<CardNode> = (_event, node) => {
      const dropEdge = dropEdgeField.current(editor);
      if (gesture.current && dropEdge)
        insertNode(editor, fromElementId(node.id), sourceOf(dropEdge), gesture.current);
      finish();
    };
    return { onNodeDragStart, onNodeDrag, onNodeDragStop };
  }, [editor, gesture]);
  return { guides, handlers };
}
