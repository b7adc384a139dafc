import { useEffect, type RefObject } from 'react';
import { useText } from '../../ui/useText.ts';
import { applies } from '../commands/Command.ts';
import { isPressed, TEXT_ENTRY } from '../commands/keys.ts';
import { commandsOf } from '../Feature.tsx';
import type { Editor } from '../store/Editor.ts';
import { features } from './features.ts';

/** Makes the commands' keys work while the focus is inside `root`, or if the editor has the page to itself, nowhere. */
export function useShortcuts(editor: Editor, root: RefObject<HTMLElement | null>, ownsPage: boolean): void {
  const text = useText();
  useEffect(() => {
    const isOurs = (element: Element): boolean =>
      (ownsPage && element === document.body) || root.current?.contains(element) === true;
    function onKeyDown(event: KeyboardEvent): void {
      const { target } = event;
      if (event.defaultPrevented || event.isComposing || !(target instanceof Element) || !isOurs(target))
        return;
      const isOnCanvas = target.closest('.sl-canvas') !== null;
      const pressed = commandsOf(features).filter(({ keys }) => keys?.some((one) => isPressed(one, event)));
      const command =
        pressed.find(({ needsCanvasFocus }) => needsCanvasFocus && isOnCanvas) ??
        pressed.find(({ needsCanvasFocus }) => !needsCanvasFocus);
      if (!command || command.isClipboard) return;
      const isTyped = event.key.length === 1 && !event.ctrlKey && !event.metaKey;
      if (isTyped && target.closest(TEXT_ENTRY)) return;
      // A search box or an answer is not part of the project, and keeps the browser's own undo.
      if (command.isUndo && target.closest('[data-own-undo]')) return;
      const isApplicable = applies(command, editor.getState());
      // A function key that has nothing to do here keeps its meaning in the browser, such as the full screen.
      if (isApplicable || !/^F\d/.test(event.key)) event.preventDefault();
      if (isApplicable) command.perform(editor, text);
    }

    document.addEventListener('keydown', onKeyDown);
    return () => document.removeEventListener('keydown', onKeyDown);
  }, [editor, root, text, ownsPage]);
}
