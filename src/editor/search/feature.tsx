import { Command as CommandIcon, Keyboard, Search } from 'lucide-react';
import { lazyComponent } from '../../ui/lazyComponent.ts';
import type { Command } from '../commands/Command.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import type { Feature } from '../Feature.tsx';
import { openDialog } from '../store/overlays.ts';

const FindDialog = lazyComponent(async () => (await import('./FindDialog.tsx')).FindDialog);
const CommandPalette = lazyComponent(async () => (await import('./CommandPalette.tsx')).CommandPalette);
const ShortcutSheet = lazyComponent(async () => (await import('./ShortcutSheet.tsx')).ShortcutSheet);

const commands = {
  find: {
    label: 'command.find',
    icon: Search,
    keys: ['mod+f'],
    perform: (editor) => openDialog(editor, FindDialog, {}),
  },
  commands: {
    label: 'command.commands',
    icon: CommandIcon,
    keys: ['mod+k'],
    perform: (editor) => openDialog(editor, CommandPalette, {}),
  },
  shortcuts: {
    label: 'command.shortcuts',
    icon: Keyboard,
    keys: ['?'],
    perform: (editor) => openDialog(editor, ShortcutSheet, {}),
  },
  focusCanvas: {
    label: 'command.focusCanvas',
    keys: ['Escape'],
    perform: (editor) => editor.getState().view?.focus(),
  },
} satisfies Record<string, Command>;

/** Finding things by keyboard: a node, a command, a shortcut, or the way back to the canvas. */
export const searchFeature: Feature = {
  commands,
  slots: {
    toolbarSearch: () =>
      [commands.find, commands.commands, commands.shortcuts].map((command) => (
        <CommandButton key={command.label} command={command} />
      )),
  },
};
