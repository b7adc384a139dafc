import { Redo2, Undo2 } from 'lucide-react';
import type { Command } from '../commands/Command.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import type { Feature } from '../Feature.tsx';
import { prepareForEdits, redo, undo } from '../store/history.ts';

const FIRST_PAGE_MILLISECONDS = 500;

const commands = {
  undo: {
    label: 'command.undo',
    edits: true,
    isUndo: true,
    icon: Undo2,
    keys: ['mod+z'],
    applies: ({ past }) => past.length > 0,
    perform: undo,
  },
  redo: {
    label: 'command.redo',
    edits: true,
    isUndo: true,
    icon: Redo2,
    keys: ['mod+shift+z', 'mod+y'],
    applies: ({ future }) => future.length > 0,
    perform: redo,
  },
} satisfies Record<string, Command>;

export const historyFeature: Feature = {
  commands,
  onMount(editor) {
    const timer = setTimeout(() => void prepareForEdits(editor.getState().project), FIRST_PAGE_MILLISECONDS);
    return () => clearTimeout(timer);
  },
  slots: {
    toolbarHistory: () => (
      <>
        <CommandButton command={commands.undo} />
        <CommandButton command={commands.redo} />
      </>
    ),
  },
};
