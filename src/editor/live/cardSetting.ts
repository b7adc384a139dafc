import { stateField } from '../store/stateField.ts';
import type { Editor } from '../store/Editor.ts';

const KEY = 'stepline.cardValues';

export const showsOnCardsField = stateField('showsOnCards', true);

export function loadCardSetting(editor: Editor): void {
  try {
    showsOnCardsField.set(editor, localStorage.getItem(KEY) !== 'off');
  } catch {
    // Without storage, the values are shown.
  }
}

export function setShowsOnCards(editor: Editor, isOn: boolean): void {
  showsOnCardsField.set(editor, isOn);
  try {
    localStorage.setItem(KEY, isOn ? 'on' : 'off');
  } catch {
    // Without storage, the choice lasts for this visit.
  }
}
