import { useStoreApi, type ReactFlowProps } from '@xyflow/react';
import { useEffect, useState, type RefObject } from 'react';
import { flushSync } from 'react-dom';
import type { CardNode, WireEdge } from './flowElements.ts';

/**
 * Shift makes a drag select a box, and Shift, Ctrl or ⌘ make a click add to the selection. They are read from the
 * press itself: React Flow follows the keys, and a screenshot shortcut takes a key's release away from the page.
 */
export function usePointerModifiers(
  frame: RefObject<HTMLElement | null>,
): ReactFlowProps<CardNode, WireEdge> {
  const canvas = useStoreApi();
  const [selectsBox, setSelectsBox] = useState(false);
  useEffect(() => {
    const onPointerDown = ({ target, shiftKey, ctrlKey, metaKey }: PointerEvent): void => {
      if (!(target instanceof Node && frame.current?.contains(target))) return;
      // React Flow has to have its new props before the press reaches it.
      flushSync(() => setSelectsBox(shiftKey));
      canvas.setState({ multiSelectionActive: shiftKey || ctrlKey || metaKey });
    };
    addEventListener('pointerdown', onPointerDown, true);
    return () => removeEventListener('pointerdown', onPointerDown, true);
  }, [canvas, frame]);
  return {
    selectionKeyCode: null,
    multiSelectionKeyCode: null,
    selectionOnDrag: selectsBox,
    panOnDrag: !selectsBox,
  };
}
