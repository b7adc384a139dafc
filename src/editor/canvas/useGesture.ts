import { useEffect, useMemo } from 'react';
import { isPressed } from '../commands/keys.ts';
import { shownScene } from '../store/collapsing.ts';
import { useEditor } from '../store/context.ts';

export interface GestureTracker {
  /** False once the gesture has ended or been interrupted. */
  isActive: boolean;
  begin: (onInterrupted: () => void) => void;
  end: () => void;
}

/**
 * Keys work while the mouse is down. Escape and Undo end a drag, and so does changing or leaving the flow:
 * the ids that the drag holds may by then name other nodes, or none.
 */
export function useGesture(): GestureTracker {
  const editor = useEditor();
  const tracker = useMemo(() => {
    let stopWatching: (() => void) | undefined;
    const made: GestureTracker = {
      isActive: false,
      begin(onInterrupted) {
        made.end();
        made.isActive = true;
        const interrupt = (): void => {
          made.end();
          onInterrupted();
        };
        const onKeyDown = (event: KeyboardEvent): void => {
          if (event.key !== 'Escape' && !isPressed('mod+z', event)) return;
          event.preventDefault();
          event.stopPropagation();
          interrupt();
        };
        addEventListener('keydown', onKeyDown, true);
        const unsubscribe = editor.subscribe((state, before) => {
          if (shownScene(state) !== shownScene(before)) interrupt();
        });
        stopWatching = () => {
          removeEventListener('keydown', onKeyDown, true);
          unsubscribe();
        };
      },
      end() {
        stopWatching?.();
        made.isActive = false;
      },
    };
    return made;
  }, [editor]);
  useEffect(() => tracker.end, [tracker]);
  return tracker;
}
