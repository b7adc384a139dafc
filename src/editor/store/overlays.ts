import { createElement, type ComponentType } from 'react';
import type { Editor, OpenDialog } from './Editor.ts';

/** The props that every dialog gets. */
export interface Closable {
  onClose: () => void;
}

/** Shows a dialog in place of any that is open. */
export function openDialog<Props extends object>(
  editor: Editor,
  Dialog: ComponentType<Props & Closable>,
  props: NoInfer<Omit<Props, 'onClose'>>,
  { closesWithFlow = false } = {},
): void {
  const render: OpenDialog['render'] = (onClose) => createElement(Dialog, { ...(props as Props), onClose });
  editor.setState({ dialog: { render, closesWithFlow } });
}

/** For a feature that is about to show something which a lasting notice would cover. */
export function dismissLastingNotice(editor: Editor): void {
  if (editor.getState().notice?.isLasting) editor.setState({ notice: undefined });
}
