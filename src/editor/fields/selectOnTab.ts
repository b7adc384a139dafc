import { ViewPlugin, type EditorView } from '@codemirror/view';

export function selectWhole(view: EditorView): void {
  view.dispatch({ selection: { anchor: 0, head: view.state.doc.length } });
}

/** As in a plain text box, coming to the field by Tab selects its text, so that typing replaces it. */
export const selectOnTab = ViewPlugin.define((view) => {
  const { ownerDocument } = view.dom;
  let isTabbing = false;
  const onPress = (event: Event): void => {
    isTabbing = event.type === 'keydown' && (event as KeyboardEvent).key === 'Tab';
  };
  const onFocus = (): void => {
    if (!isTabbing) return;
    selectWhole(view);
    // The browser has put its own caret into the field, and this hands it the selection at once.
    view.focus();
  };
  const presses = ['keydown', 'keyup', 'pointerdown'];
  for (const type of presses) ownerDocument.addEventListener(type, onPress, true);
  view.contentDOM.addEventListener('focus', onFocus);
  return {
    destroy() {
      for (const type of presses) ownerDocument.removeEventListener(type, onPress, true);
    },
  };
});
