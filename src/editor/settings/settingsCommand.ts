import { Globe } from 'lucide-react';
import { lazyComponent } from '../../ui/lazyComponent.ts';
import type { Command } from '../commands/Command.ts';
import { openDialog } from '../store/overlays.ts';

const SettingsDialog = lazyComponent(async () => (await import('./SettingsDialog.tsx')).SettingsDialog);

export const settingsCommand = {
  label: 'command.projectSettings',
  edits: true,
  icon: Globe,
  perform: (editor) => openDialog(editor, SettingsDialog, {}),
} satisfies Command;
