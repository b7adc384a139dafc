import { ChevronDown, Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { Button } from '../ui/Button.tsx';
import { Menu } from '../ui/Menu.tsx';
import { useText } from '../ui/useText.ts';
import { applies, menuItem, type Command } from './commands/Command.ts';
import { CommandButton } from './commands/CommandButton.tsx';
import { projectCommands as commands } from './commands/projectCommands.ts';
import { debugCommands } from './debugger/debugCommands.ts';
import { exportCommands } from './exporting/exportCommands.ts';
import { useEditor, useEditorState } from './store/context.ts';

export function Toolbar({ children }: { children: ReactNode }): ReactNode {
  const editor = useEditor();
  const text = useText();
  const exports = useEditorState(
    useShallow((state) =>
      Object.values<Command>(exportCommands).filter((command) => applies(command, state)),
    ),
  );
  return (
    <div className="sl-toolbar">
      <div className="sl-toolbar-extras">
        <CommandButton command={commands.find} />
        <CommandButton command={commands.commands} />
        <CommandButton command={commands.shortcuts} />
      </div>
      <div>
        <CommandButton command={commands.undo} />
        <CommandButton command={commands.redo} />
      </div>
      <div>
        <CommandButton command={commands.import} look="quiet" />
        <Menu items={exports.map((command) => menuItem(command, editor, text))}>
          <Button icon={Download}>
            {text('command.export')}
            <ChevronDown size={13} aria-hidden />
          </Button>
        </Menu>
        {children}
      </div>
      <div>
        <CommandButton command={commands.stop} look="quiet" />
        <CommandButton command={debugCommands.debug} look="outlined" />
        <CommandButton command={commands.run} look="primary" />
      </div>
    </div>
  );
}
