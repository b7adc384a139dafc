import { useReactFlow, useStore, useStoreApi } from '@xyflow/react';
import { useEffect, type RefObject } from 'react';
import { expandTo, shownScene } from '../store/collapsing.ts';
import { useEditor, useEditorState } from '../store/context.ts';
import { soleSelected, type View } from '../store/Editor.ts';
import { toElementId } from './flowElements.ts';
import { visibleArea } from './nearView.ts';
import { liftField } from './state.ts';
import { resized, revealing, showingAll } from './viewports.ts';

/** Lets the rest of the editor look at and move the canvas, and brings nodes into view when it asks. */
export function useView(frame: RefObject<HTMLElement | null>): void {
  const editor = useEditor();
  const canvas = useStoreApi();
  const { setViewport, getViewport, zoomTo, screenToFlowPosition } = useReactFlow();
  const isReady = useStore(({ panZoom, width }) => panZoom !== null && width > 0);

  useEffect(() => {
    const view: View = {
      visibleArea: () => visibleArea(canvas.getState()),
      positionAt(screen) {
        const box = frame.current?.getBoundingClientRect();
        const isOver =
          box &&
          screen.x >= box.left &&
          screen.x <= box.right &&
          screen.y >= box.top &&
          screen.y <= box.bottom;
        return isOver ? screenToFlowPosition(screen) : undefined;
      },
      fit: () => void setViewport(showingAll(shownScene(editor.getState()), canvas.getState())),
      zoomBy: (factor) => void zoomTo(getViewport().zoom * factor),
      focus() {
        const element = frame.current;
        element?.focus({ preventScroll: true });
        // The node may be drawn only by the render that is under way.
        requestAnimationFrame(() => {
          const id = soleSelected(editor.getState());
          if (id === undefined || document.activeElement !== element) return;
          element
            ?.querySelector<HTMLElement>(`.react-flow__node[data-id="${toElementId(id)}"]`)
            ?.focus({ preventScroll: true });
        });
      },
    };
    editor.setState({ view });
    return () => editor.setState({ view: undefined });
  }, [editor, canvas, frame, setViewport, getViewport, zoomTo, screenToFlowPosition]);

  // When the canvas changes its size, the view keeps its middle, and what was in sight stays in sight.
  useEffect(
    () =>
      canvas.subscribe((now, before) => {
        if ((now.width === before.width && now.height === before.height) || before.width === 0) return;
        const state = editor.getState();
        // On a phone, picking a card up opens the side panel. The flow must not move away under the finger.
        if (liftField.get(state)) return;
        const scene = shownScene(state);
        void setViewport(resized(scene, scene.card(soleSelected(state) ?? ''), getViewport(), before, now));
      }),
    [editor, canvas, setViewport, getViewport],
  );

  const request = useEditorState((state) => state.revealing);
  useEffect(() => {
    if (!request || !isReady) return;
    expandTo(editor, request.node);
    const card = shownScene(editor.getState()).card(request.node);
    if (card) void setViewport(revealing(card, getViewport(), canvas.getState()));
    editor.setState({ revealing: undefined });
  }, [request, isReady, editor, canvas, setViewport, getViewport]);
}
