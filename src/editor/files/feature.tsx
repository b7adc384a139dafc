import { ChevronDown, Download, Upload } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { Button } from '../../ui/Button.tsx';
import { chooseFile } from '../../ui/files.ts';
import { Menu } from '../../ui/Menu.tsx';
import { useText } from '../../ui/useText.ts';
import { applies, menuItem, type Command } from '../commands/Command.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import type { Feature } from '../Feature.tsx';
import { useEditor, useEditorState } from '../store/context.ts';
import { exportCommands } from './exportCommands.ts';
import { fileHandlersField } from './state.ts';

const importCommand = {
  label: 'command.import',
  edits: true,
  icon: Upload,
  keys: ['mod+o'],
  applies: (state) => fileHandlersField.get(state).importFile !== undefined,
  perform: (editor) => chooseFile((file) => fileHandlersField.current(editor).importFile?.(file)),
} satisfies Command;

function FileButtons(): ReactNode {
  const editor = useEditor();
  const text = useText();
  const exports = useEditorState(
    useShallow((state) =>
      Object.values<Command>(exportCommands).filter((command) => applies(command, state)),
    ),
  );
  return (
    <>
      <CommandButton command={importCommand} look="quiet" />
      <Menu items={exports.map((command) => menuItem(command, editor, text))}>
        <Button icon={Download}>
          {text('command.export')}
          <ChevronDown size={13} aria-hidden />
        </Button>
      </Menu>
    </>
  );
}

export const filesFeature: Feature = {
  commands: { import: importCommand, ...exportCommands },
  slots: { toolbarFiles: FileButtons },
  tabs: [
    { id: 'code', title: 'code.title', Panel: lazy(() => import('./CodePanel.tsx')), planFeature: 'convert' },
  ],
};
