import { Plus } from 'lucide-react';
import { lazyComponent } from '../../ui/lazyComponent.ts';
import type { Text } from '../../ui/useText.ts';
import type { Command } from '../commands/Command.ts';
import type { Editor } from '../store/Editor.ts';
import { addFlow, renameFlow } from '../store/flowActions.ts';
import { openDialog } from '../store/overlays.ts';

const NameDialog = lazyComponent(async () => (await import('../../ui/NameDialog.tsx')).NameDialog);

export const flowCommands = {
  newFlow: {
    label: 'command.newFlow',
    edits: true,
    icon: Plus,
    perform: (editor, text) =>
      openDialog(editor, NameDialog, {
        title: text('command.newFlow'),
        action: text('dialog.create'),
        onName: (name) => addFlow(editor, name),
      }),
  },
} satisfies Record<string, Command>;

export function askToRenameFlow(editor: Editor, name: string, text: Text): void {
  if (editor.getState().readOnly) return;
  openDialog(editor, NameDialog, {
    title: text('variables.rename', { name }),
    action: text('flows.rename'),
    initial: name,
    hint: text('dialog.renameHint'),
    onName: (to) => renameFlow(editor, name, to),
  });
}
