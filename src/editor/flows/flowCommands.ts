import { Plus } from 'lucide-react';
import { lazyComponent } from '../../ui/lazyComponent.ts';
import type { Command } from '../commands/Command.ts';
import type { Editor } from '../store/Editor.ts';
import { openDialog } from '../store/overlays.ts';

const dialogs = (): Promise<typeof import('./FlowNameDialogs.tsx')> => import('./FlowNameDialogs.tsx');
const NewFlowDialog = lazyComponent(async () => (await dialogs()).NewFlowDialog);
const RenameFlowDialog = lazyComponent(async () => (await dialogs()).RenameFlowDialog);

export const flowCommands = {
  newFlow: {
    label: 'command.newFlow',
    edits: true,
    icon: Plus,
    perform: (editor) => openDialog(editor, NewFlowDialog, {}),
  },
} satisfies Record<string, Command>;

export function askToRenameFlow(editor: Editor, name: string): void {
  if (!editor.getState().readOnly) openDialog(editor, RenameFlowDialog, { name });
}
