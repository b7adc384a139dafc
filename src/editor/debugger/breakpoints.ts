import type { Breakpoint } from '../../engine/debug/DebugQuery.ts';
import { openFlow, type Editor, type EditorState } from '../store/Editor.ts';
import { attachedField } from '../store/stateField.ts';

/** Each breakpoint's condition; an empty one means always. They are not in the file, and setting one is no step to undo. */
const conditionField = attachedField<string>('breakpoint');

export function breakpointsOf(state: EditorState): Breakpoint[] {
  return conditionField.all(state).map(({ flow, node, value }) => ({ flow, node: node!, condition: value }));
}

/** Undefined where there is no breakpoint. */
export function conditionAt(state: EditorState, node: string): string | undefined {
  return conditionField.get(state, { flow: openFlow(state).name, node });
}

/** With no condition, it removes the breakpoint. */
export function setBreakpoint(editor: Editor, node: string, condition: string | undefined): void {
  conditionField.set(editor, { flow: openFlow(editor.getState()).name, node }, condition);
}

export function toggleBreakpoint(editor: Editor, node: string): void {
  setBreakpoint(editor, node, conditionAt(editor.getState(), node) === undefined ? '' : undefined);
}
