import type { Connection, ReactFlowProps } from '@xyflow/react';
import { useMemo } from 'react';
import { CARD_WIDTH } from '../../layout/geometry.ts';
import type { Exit } from '../../project/Project.ts';
import { realExits, realPosition, shownScene } from '../store/collapsing.ts';
import { useEditor } from '../store/context.ts';
import { openFlow, openScene } from '../store/Editor.ts';
import { connect } from '../store/nodeActions.ts';
import { canConnect } from '../store/wiring.ts';
import { askForNode } from './askForNode.ts';
import { fromElementId, type CardNode, type WireEdge } from './flowElements.ts';
import { useGesture } from './useGesture.ts';

const exitFrom = (node: string, handle: string | null | undefined): Exit => ({
  node: fromElementId(node),
  exit: fromElementId(handle ?? 'next'),
});

/** Drawing an edge, moving an end of one, and dropping one on empty canvas. */
export function useConnecting(): ReactFlowProps<CardNode, WireEdge> {
  const editor = useEditor();
  const gesture = useGesture();
  return useMemo(() => {
    const { name } = openFlow(editor.getState());
    let isReconnecting = false;
    const wire = ({ source, sourceHandle, target }: Connection, replacing?: string): void => {
      const from = realExits(editor.getState(), [exitFrom(source, sourceHandle)]);
      if (gesture.isActive) connect(editor, from, fromElementId(target), replacing);
    };
    return {
      isValidConnection({ source, sourceHandle, target }) {
        const card = openScene(editor.getState()).card(fromElementId(target));
        return card !== undefined && canConnect(exitFrom(source, sourceHandle), card.node.id, card.read);
      },
      onConnectStart() {
        // React Flow goes on calling the handlers of a canvas that has been replaced by another flow's.
        if (openFlow(editor.getState()).name !== name) return;
        // It would draw a cancelled wire again at the next move. Only a release makes it let go.
        gesture.begin(() => queueMicrotask(() => document.dispatchEvent(new MouseEvent('mouseup'))));
      },
      onConnect: (connection) => wire(connection),
      onReconnectStart: () => (isReconnecting = true),
      onReconnect: (old, connection) => wire(connection, fromElementId(old.id)),
      onReconnectEnd: () => (isReconnecting = false),
      onConnectEnd(event, { fromHandle, toHandle }) {
        if (!gesture.isActive) return;
        gesture.end();
        const state = editor.getState();
        const pointer = 'changedTouches' in event ? event.changedTouches[0] : event;
        const spot = pointer && state.view?.positionAt({ x: pointer.clientX, y: pointer.clientY });
        if (isReconnecting || toHandle || !spot || fromHandle?.type !== 'source') return;
        if (shownScene(state).cardsIn({ ...spot, width: 0, height: 0 }, 8).length > 0) return;
        const at = realPosition(state, { x: spot.x - CARD_WIDTH / 2, y: spot.y });
        askForNode(editor, { at, after: realExits(state, [exitFrom(fromHandle.nodeId, fromHandle.id)]) });
      },
    };
  }, [editor, gesture]);
}
