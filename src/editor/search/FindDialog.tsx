import type { ReactNode } from 'react';
import { Picker, type Choice } from '../../ui/Picker.tsx';
import { useText } from '../../ui/useText.ts';
import { nodeChoices, nodesMatching } from '../nodeChoices.tsx';
import { useEditor } from '../store/context.ts';
import { goTo } from '../store/navigation.ts';
import type { Closable } from '../store/overlays.ts';

export function FindDialog({ onClose }: Closable): ReactNode {
  const editor = useEditor();
  const text = useText();
  const choicesFor = (search: string): Choice[] =>
    nodeChoices(
      nodesMatching(editor, editor.getState().project.flows, search, text),
      text,
      ({ flow, node }) =>
        () => {
          goTo(editor, { flow, node: node.id });
          editor.getState().view?.focus();
        },
    );
  return (
    <Picker title={text('command.find')} prompt={text('dialog.searchProject')} {...{ choicesFor, onClose }} />
  );
}
