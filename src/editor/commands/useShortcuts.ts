import { useEffect, type RefObject } from 'react';
import { useText } from '../../ui/useText.ts';
import { selectionText } from '../store/clipboard.ts';
import type { Editor } from '../store/Editor.ts';
import { deleteSelection } from '../store/nodeActions.ts';
import { canvasCommands } from './canvasCommands.ts';
import { applies, type Command } from './Command.ts';
import { generalCommands } from './generalCommands.ts';
import { isPressed } from './keys.ts';
import { projectCommands } from './projectCommands.ts';
import { pasteText } from './systemClipboard.ts';

const TEXT_ENTRY = 'input:not([type=range], [type=checkbox]), textarea, select, [contenteditable]';

/** Makes the commands' keys work while the focus is inside `root`, or if the editor has the page to itself, nowhere. */
export function useShortcuts(editor: Editor, root: RefObject<HTMLElement | null>, ownsPage: boolean): void {
  const text = useText();
  useEffect(() => {
    const isOurs = (element: Element): boolean =>
      (ownsPage && element === document.body) || root.current?.contains(element) === true;
    const isOnCanvas = (element: Element | null): boolean =>
      element !== null && isOurs(element) && element.closest('.sl-canvas') !== null;

    function onKeyDown(event: KeyboardEvent): void {
      const { target } = event;
      if (event.defaultPrevented || event.isComposing || !(target instanceof Element) || !isOurs(target))
        return;
      const offered: Command[] = [
        ...(isOnCanvas(target) ? Object.values(canvasCommands) : []),
        ...generalCommands,
      ];
      const command = offered.find(({ keys }) => keys?.some((one) => isPressed(one, event)));
      if (!command || command.isClipboard) return;
      const isTyped = event.key.length === 1 && !event.ctrlKey && !event.metaKey;
      if (isTyped && target.closest(TEXT_ENTRY)) return;
      // A search box or an answer is not part of the project, and keeps the browser's own undo.
      const isHistory = command === projectCommands.undo || command === projectCommands.redo;
      if (isHistory && target.closest('[data-own-undo]')) return;
      event.preventDefault();
      if (applies(command, editor.getState())) command.perform(editor, text);
    }

    function onClipboard(event: ClipboardEvent): void {
      const state = editor.getState();
      if (!isOnCanvas(document.activeElement) || !event.clipboardData) return;
      event.preventDefault();
      if (event.type === 'paste') return void pasteText(editor, event.clipboardData.getData('text/plain'));
      if (state.selection.nodes.size === 0) return;
      event.clipboardData.setData('text/plain', selectionText(state));
      if (event.type === 'cut') deleteSelection(editor);
    }

    const listening = new AbortController();
    document.addEventListener('keydown', onKeyDown, listening);
    for (const type of ['copy', 'cut', 'paste'] as const)
      document.addEventListener(type, onClipboard, listening);
    return () => listening.abort();
  }, [editor, root, text, ownsPage]);
}
