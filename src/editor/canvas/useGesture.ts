import { useMemo } from 'react';
import { useEditor } from '../store/context.ts';
import { openFlow } from '../store/Editor.ts';

export interface GestureTracker {
  /** The gesture in progress, for its edits to name. Undefined once it has ended or been interrupted. */
  current: object | undefined;
  begin: (onInterrupted: () => void) => void;
  end: () => void;
}

/**
 * Keys work while the mouse is down, so the flow can be changed or left in the middle of a drag. That ends
 * the drag: the ids that it holds may by then name other nodes, or none.
 */
export function useGesture(): GestureTracker {
  const editor = useEditor();
  return useMemo(() => {
    // React Flow goes on calling the handlers of a canvas that has been replaced by another flow's.
    const { name } = openFlow(editor.getState());
    let unsubscribe: (() => void) | undefined;
    const tracker: GestureTracker = {
      current: undefined,
      begin(onInterrupted) {
        tracker.end();
        if (openFlow(editor.getState()).name !== name) return;
        tracker.current = {};
        unsubscribe = editor.subscribe((state, before) => {
          const isOwnEdit = state.past !== before.past && state.past.at(-1)?.joinKey === tracker.current;
          if (isOwnEdit || openFlow(state) === openFlow(before)) return;
          tracker.end();
          onInterrupted();
        });
      },
      end() {
        unsubscribe?.();
        tracker.current = undefined;
      },
    };
    return tracker;
  }, [editor]);
}
