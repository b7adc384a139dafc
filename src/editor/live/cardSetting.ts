import { readPreference, writePreference } from '../../ui/preferences.ts';
import type { Editor } from '../store/Editor.ts';
import { stateField } from '../store/stateField.ts';

export const showsOnCardsField = stateField('showsOnCards', true);

export function loadCardSetting(editor: Editor): void {
  showsOnCardsField.set(editor, readPreference('cardValues') !== 'off');
}

export function setShowsOnCards(editor: Editor, isOn: boolean): void {
  showsOnCardsField.set(editor, isOn);
  writePreference('cardValues', isOn ? 'on' : 'off');
}
