import { useEffect, type RefObject } from 'react';
import { selectionText } from '../store/clipboard.ts';
import { useEditor } from '../store/context.ts';
import { deleteSelection } from '../store/nodeActions.ts';
import { pasteText } from './pasting.ts';

/** Cut, copy and paste by key. They come as the browser's clipboard events, which need no permission. */
export function useClipboardEvents(canvas: RefObject<HTMLElement | null>): void {
  const editor = useEditor();
  useEffect(() => {
    function onClipboard(event: ClipboardEvent): void {
      const state = editor.getState();
      if (!canvas.current?.contains(document.activeElement) || !event.clipboardData) return;
      event.preventDefault();
      if (event.type === 'paste') return void pasteText(editor, event.clipboardData.getData('text/plain'));
      if (state.selection.nodes.size === 0) return;
      event.clipboardData.setData('text/plain', selectionText(state));
      if (event.type === 'cut') deleteSelection(editor);
    }
    const listening = new AbortController();
    for (const type of ['copy', 'cut', 'paste'] as const)
      document.addEventListener(type, onClipboard, listening);
    return () => listening.abort();
  }, [editor, canvas]);
}
