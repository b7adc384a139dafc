import { useEffect, type RefObject } from 'react';
import { TEXT_ENTRY } from '../commands/keys.ts';
import { deleteCopied } from '../store/clipboard.ts';
import { useEditor } from '../store/context.ts';
import { keepCopy, pasteText } from './pasting.ts';

/**
 * Cut, copy and paste by key, whenever the focus is in the editor and in no field. They come as the browser's
 * clipboard events, which need no permission.
 */
export function useClipboardEvents(canvas: RefObject<HTMLElement | null>): void {
  const editor = useEditor();
  useEffect(() => {
    // On Linux the middle button pastes too, but on the canvas it is for panning.
    let isMiddleButton = false;
    function onClipboard(event: ClipboardEvent): void {
      const state = editor.getState();
      const focused = document.activeElement;
      const isOurs = canvas.current?.closest('.sl-workbench')?.contains(focused) && !state.dialog;
      if (!isOurs || focused?.closest(TEXT_ENTRY) || !event.clipboardData) return;
      if (event.type === 'paste') {
        event.preventDefault();
        if (!isMiddleButton) void pasteText(editor, event.clipboardData.getData('text/plain'));
        return;
      }
      // Text that is marked, as in the output, is what the user means to copy.
      const isTextMarked = !canvas.current?.contains(focused) && getSelection()?.isCollapsed === false;
      if (isTextMarked || state.selection.nodes.size === 0) return;
      event.preventDefault();
      event.clipboardData.setData('text/plain', keepCopy(editor));
      if (event.type === 'cut') deleteCopied(editor);
    }
    const listening = new AbortController();
    for (const type of ['copy', 'cut', 'paste'] as const)
      document.addEventListener(type, onClipboard, listening);
    const early = { capture: true, signal: listening.signal };
    addEventListener('pointerdown', ({ button }) => (isMiddleButton = button === 1), early);
    addEventListener('keydown', () => (isMiddleButton = false), early);
    return () => listening.abort();
  }, [editor, canvas]);
}
