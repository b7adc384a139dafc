import { useRef, useState, type MouseEvent, type PointerEvent, type ReactNode } from 'react';
import { CARD_HEIGHT, CARD_WIDTH } from '../../layout/geometry.ts';
import type { NodeDefinition } from '../../nodes/definition.ts';
import { hasEntry, readNode } from '../../nodes/readNode.ts';
import type { Position } from '../../project/Project.ts';
import { useText } from '../../ui/useText.ts';
import { dropFinder } from '../canvas/dropFinder.ts';
import { dropField } from '../canvas/state.ts';
import { useGesture } from '../canvas/useGesture.ts';
import { helpOf, NodeIcon, titleOf } from '../nodeLook.tsx';
import { realExits, realPosition } from '../store/collapsing.ts';
import { useEditor } from '../store/context.ts';
import { addNode, exitsAtSelection } from '../store/nodeActions.ts';

const DRAG_THRESHOLD = 5;

/** It is dragged with pointer events, which unlike HTML's drag and drop also work under a finger. */
export function PaletteButton({ definition }: { definition: NodeDefinition }): ReactNode {
  const editor = useEditor();
  const text = useText();
  const { type } = definition;
  const press = useRef<Position & { findDrop?: ReturnType<typeof dropFinder> }>(undefined);
  const [ghost, setGhost] = useState<Position>();
  const gesture = useGesture();

  const finish = (): void => {
    gesture.end();
    setGhost(undefined);
    dropField.set(editor, undefined);
  };
  const onPointerDown = ({ currentTarget, pointerId, button, clientX, clientY }: PointerEvent): void => {
    if (button !== 0) return;
    currentTarget.setPointerCapture(pointerId);
    press.current = { x: clientX, y: clientY };
  };
  const onPointerMove = ({ currentTarget, pointerId, clientX: x, clientY: y }: PointerEvent): void => {
    const from = press.current;
    if (!from || !currentTarget.hasPointerCapture(pointerId)) return;
    if (!from.findDrop && Math.hypot(x - from.x, y - from.y) > DRAG_THRESHOLD) {
      from.findDrop = dropFinder(editor);
      gesture.begin(finish);
    }
    if (!gesture.isActive) return;
    setGhost({ x, y });
    if (hasEntry(readNode({ type, data: {} }, editor.getState().types)))
      from.findDrop?.(editor.getState().view?.positionAt({ x, y }));
  };
  const onPointerUp = ({ clientX: x, clientY: y }: PointerEvent): void => {
    const state = editor.getState();
    const spot = gesture.isActive ? state.view?.positionAt({ x, y }) : undefined;
    const target = dropField.get(state)?.chosen;
    finish();
    if (!spot) return;
    const at = realPosition(state, { x: spot.x - CARD_WIDTH / 2, y: spot.y - CARD_HEIGHT / 2 });
    addNode(editor, type, target ? { after: realExits(state, target.exits) } : { at });
  };
  const onClick = ({ detail }: MouseEvent): void => {
    // A drag ends in a click too. One from the keyboard has no count of presses.
    if (detail === 0 || !press.current?.findDrop)
      addNode(editor, type, { after: exitsAtSelection(editor.getState()) });
  };

  const title = titleOf(type, definition, text);
  const face = (
    <>
      <NodeIcon definition={definition} />
      <span className="sl-clipped">{title}</span>
    </>
  );
  return (
    <>
      <button
        type="button"
        title={`${title}: ${helpOf(definition, text)}`}
        {...{ onPointerDown, onPointerMove, onPointerUp, onClick }}
        onLostPointerCapture={finish}
      >
        {face}
      </button>
      {ghost && (
        <div className="sl-ghost" style={{ left: ghost.x, top: ghost.y }} aria-hidden>
          {face}
        </div>
      )}
    </>
  );
}
