import type { ReactNode } from 'react';
import { NameDialog } from '../../ui/NameDialog.tsx';
import { useText } from '../../ui/useText.ts';
import { useEditor } from '../store/context.ts';
import { addFlow, renameFlow } from '../store/naming.ts';

export function NewFlowDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [editor, text] = [useEditor(), useText()];
  return (
    <NameDialog
      title={text('command.newFlow')}
      action={text('dialog.create')}
      onName={(name) => addFlow(editor, name)}
      onClose={onClose}
    />
  );
}

export function RenameFlowDialog({ name, onClose }: { name: string; onClose: () => void }): ReactNode {
  const [editor, text] = [useEditor(), useText()];
  return (
    <NameDialog
      title={text('variables.rename', { name })}
      action={text('flows.rename')}
      initial={name}
      hint={text('dialog.renameHint')}
      onName={(to) => renameFlow(editor, name, to)}
      onClose={onClose}
    />
  );
}
