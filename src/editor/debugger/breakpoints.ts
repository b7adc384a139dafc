import type { Breakpoint } from '../../engine/debug/DebugQuery.ts';
import { openFlow, type Editor, type EditorState } from '../store/Editor.ts';

// Breakpoints are not in the file, and setting one is no step to undo. The history keeps each with its node.

export function breakpointAt(state: EditorState, node: string): Breakpoint | undefined {
  return state.breakpoints.find((one) => one.node === node && one.flow === openFlow(state).name);
}

/** An empty condition means always, and none removes the breakpoint. */
export function setBreakpoint(editor: Editor, node: string, condition: string | undefined): void {
  const state = editor.getState();
  const others = state.breakpoints.filter((one) => one !== breakpointAt(state, node));
  editor.setState({
    breakpoints:
      condition === undefined ? others : [...others, { flow: openFlow(state).name, node, condition }],
  });
}

export function toggleBreakpoint(editor: Editor, node: string): void {
  setBreakpoint(editor, node, breakpointAt(editor.getState(), node) ? undefined : '');
}
