import { EditorView } from '@codemirror/view';
import { selectWhole } from './selectOnTab.ts';

const CONTROLS = ':is(.sl-field, .sl-own-editor) :is(input, select, textarea, [role="textbox"])';

function focus(control: HTMLElement | undefined, selectsCode: boolean): void {
  const view = control && EditorView.findFromDOM(control);
  if (view && selectsCode) selectWhole(view);
  (view ?? control)?.focus();
  if (view) control?.scrollIntoView({ block: 'nearest' });
  if (control instanceof HTMLInputElement) control.select();
}

/**
 * Focuses the field of that name inside an element, or else its first, whose text is then selected. A field that is
 * named keeps its caret, because it has been gone to in order to mend a part of it.
 */
export function focusField(inside: Element, name: string): void {
  const controls = [...inside.querySelectorAll<HTMLElement>(CONTROLS)];
  const named = controls.find((one) => (one.getAttribute('name') ?? one.dataset.name) === name);
  focus(named ?? controls[0], !named);
}

export function focusNextField(current: HTMLElement): void {
  const controls = [...(current.closest('.sl-properties')?.querySelectorAll<HTMLElement>(CONTROLS) ?? [])];
  focus(controls[controls.indexOf(current) + 1], true);
}
