import { useId, useRef, useState, type MouseEvent, type PointerEvent, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { CARD_HEIGHT, CARD_WIDTH } from '../../layout/geometry.ts';
import type { NodeDefinition } from '../../nodes/definition.ts';
import type { Position } from '../../project/Project.ts';
import { useText } from '../../ui/useText.ts';
import { addableTypes } from '../canvas/addableTypes.ts';
import { edgeAt } from '../canvas/nearView.ts';
import { dropEdgeField } from '../canvas/state.ts';
import { helpOf, NodeIcon, titleOf } from '../nodeLook.tsx';
import { useEditor, useEditorState } from '../store/context.ts';
import { openFlow, openScene } from '../store/Editor.ts';
import { addNode, exitAtSelection } from '../store/nodeActions.ts';
import { sourceOf } from '../store/wiring.ts';
import './palette.css';

const DRAG_THRESHOLD = 5;

export function Palette(): ReactNode {
  const text = useText();
  const heading = useId();
  const [search, setSearch] = useState('');
  const offered = useEditorState(useShallow((state) => addableTypes(state, search, text)));
  return (
    <section className="sl-palette" aria-labelledby={heading}>
      <h2 id={heading} className="sl-heading">
        {text('palette.title')}
      </h2>
      <input
        className="sl-input"
        type="search"
        data-own-undo
        aria-label={text('palette.search')}
        placeholder={text('palette.search')}
        value={search}
        onChange={({ target }) => setSearch(target.value)}
      />
      <div className="sl-palette-list">
        {offered.map((definition) => (
          <PaletteButton key={definition.type} definition={definition} />
        ))}
        {offered.length === 0 && <p className="sl-muted">{text('palette.none')}</p>}
      </div>
    </section>
  );
}

/** It is dragged with pointer events, which unlike HTML's drag and drop also work under a finger. */
function PaletteButton({ definition }: { definition: NodeDefinition }): ReactNode {
  const editor = useEditor();
  const text = useText();
  const { type } = definition;
  const press = useRef<Position & { isDrag?: boolean }>(undefined);
  const [ghost, setGhost] = useState<Position>();

  const onPointerDown = ({ currentTarget, pointerId, button, clientX, clientY }: PointerEvent): void => {
    if (button !== 0) return;
    currentTarget.setPointerCapture(pointerId);
    press.current = { x: clientX, y: clientY };
  };
  const onPointerMove = ({ currentTarget, pointerId, clientX: x, clientY: y }: PointerEvent): void => {
    const from = press.current;
    if (!from || !currentTarget.hasPointerCapture(pointerId)) return;
    from.isDrag ||= Math.hypot(x - from.x, y - from.y) > DRAG_THRESHOLD;
    if (!from.isDrag) return;
    setGhost({ x, y });
    const state = editor.getState();
    const spot = state.view?.positionAt({ x, y });
    dropEdgeField.set(editor, spot && !definition.isComment ? edgeAt(openScene(state), spot) : undefined);
  };
  const onPointerUp = ({ clientX: x, clientY: y }: PointerEvent): void => {
    const state = editor.getState();
    const spot = press.current?.isDrag ? state.view?.positionAt({ x, y }) : undefined;
    // A key may have changed the flow since the pointer last moved.
    const dropEdge = openFlow(state).edges.find((edge) => edge === dropEdgeField.get(state));
    if (spot)
      addNode(editor, type, {
        at: { x: spot.x - CARD_WIDTH / 2, y: spot.y - CARD_HEIGHT / 2 },
        after: dropEdge && sourceOf(dropEdge),
      });
  };
  const onLostPointerCapture = (): void => {
    setGhost(undefined);
    dropEdgeField.set(editor, undefined);
  };
  const onClick = ({ detail }: MouseEvent): void => {
    // A drag ends in a click too. One from the keyboard has no count of presses.
    if (detail === 0 || !press.current?.isDrag)
      addNode(editor, type, { after: exitAtSelection(editor.getState()) });
  };

  const face = (
    <>
      <NodeIcon definition={definition} />
      {titleOf(type, definition, text)}
    </>
  );
  return (
    <>
      <button
        type="button"
        title={helpOf(definition, text)}
        {...{ onPointerDown, onPointerMove, onPointerUp, onLostPointerCapture, onClick }}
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
