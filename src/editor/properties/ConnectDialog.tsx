import type { ReactNode } from 'react';
import type { Exit } from '../../project/Project.ts';
import { Picker, type Choice } from '../../ui/Picker.tsx';
import { useText } from '../../ui/useText.ts';
import { nodeChoices, nodesMatching } from '../nodeChoices.tsx';
import { useEditor } from '../store/context.ts';
import { openFlow } from '../store/Editor.ts';
import { connect } from '../store/nodeActions.ts';
import type { Closable } from '../store/overlays.ts';
import { canConnect } from '../store/wiring.ts';

export function ConnectDialog({ from, onClose }: { from: Exit } & Closable): ReactNode {
  const editor = useEditor();
  const text = useText();
  const choicesFor = (search: string): Choice[] =>
    nodeChoices(nodesMatching(editor, [openFlow(editor.getState())], search, text), text, ({ node, read }) =>
      canConnect(from, node.id, read) ? () => connect(editor, [from], node.id) : undefined,
    );
  return (
    <Picker title={text('dialog.connect')} prompt={text('dialog.searchFlow')} {...{ choicesFor, onClose }} />
  );
}
