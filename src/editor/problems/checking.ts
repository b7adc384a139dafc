import type { Editor } from '../store/Editor.ts';
import { changesLogic } from '../store/sameLogic.ts';
import { stateField } from '../store/stateField.ts';
import { Checker } from './Checker.ts';

/** Long enough not to scold a word that is half typed. */
const PAUSE_MILLISECONDS = 200;
/** The checker is a large script, so it waits for the first page, unless the user is already at work. */
const FIRST_PAGE_MILLISECONDS = 1500;
const signsOfWork = ['pointerdown', 'keydown'];

const checkerField = stateField<Checker | undefined>('checker', undefined);

/** Resolves when the editor's problems are up to date. */
export function checkNow(editor: Editor): Promise<void> {
  if (!checkerField.current(editor)) checkerField.set(editor, new Checker(editor));
  return checkerField.current(editor)!.check();
}

/** Checks the project whenever editing pauses. Returns the function that stops it. */
export function keepChecked(editor: Editor): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const checkIn = (milliseconds: number): void => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      for (const sign of signsOfWork) removeEventListener(sign, begin, true);

      void checkNow(editor);
    }, milliseconds);
  };
  const begin = (): void => checkIn(0);
  for (const sign of signsOfWork) addEventListener(sign, begin, true);
  // A user who has been here a while and has pressed something, as on the way from another page, is past the first page.
  const isAtWork = navigator.userActivation?.hasBeenActive && performance.now() > FIRST_PAGE_MILLISECONDS;
  checkIn(isAtWork ? 0 : FIRST_PAGE_MILLISECONDS);

  const unsubscribe = editor.subscribe((state, before) => {
    const { types, past, checked } = state;
    const isTyping = past.at(-1)?.joinKey !== undefined;
    // The types are also set while the editor mounts, when the first check is still to come.
    if (changesLogic(state, before) || (checked && types !== before.types))
      checkIn(isTyping ? PAUSE_MILLISECONDS : 0);
  });
  return () => {
    clearTimeout(timer);
    for (const sign of signsOfWork) removeEventListener(sign, begin, true);
    unsubscribe();
    checkerField.current(editor)?.end();
    checkerField.set(editor, undefined);
  };
}
