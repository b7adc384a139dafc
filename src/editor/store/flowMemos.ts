import type { FlowMemo } from './attachments.ts';
import type { Editor } from './Editor.ts';

export function memoOf(editor: Editor, flow: string): FlowMemo | undefined {
  return editor.getState().flowMemos.find((memo) => memo.flow === flow);
}

export function remember(editor: Editor, changes: FlowMemo): void {
  const { flowMemos, project } = editor.getState();
  if (!project.flows.some(({ name }) => name === changes.flow)) return;
  const known = memoOf(editor, changes.flow);
  editor.setState({ flowMemos: [...flowMemos.filter((memo) => memo !== known), { ...known, ...changes }] });
}
