import {
  Command as CommandIcon,
  FlaskConical,
  Keyboard,
  Play,
  Plus,
  Redo2,
  Search,
  Square,
  Undo2,
  Upload,
} from 'lucide-react';
import { chooseFile } from '../../ui/files.ts';
import { canRunTests, isRunning, runToEnd, stop, withInputs } from '../running/runActions.ts';
import { redo, undo } from '../store/history.ts';
import type { Command } from './Command.ts';

const opening =
  (kind: 'commands' | 'find' | 'shortcuts' | 'newFlow'): Command['perform'] =>
  (editor) =>
    editor.setState({ dialog: { kind } });

export const projectCommands = {
  run: {
    label: 'command.run',
    icon: Play,
    keys: ['mod+Enter'],
    applies: (state) => !isRunning(state),
    perform: (editor) => withInputs(editor, (setup) => void runToEnd(editor, setup)),
  },
  stop: {
    label: 'command.stop',
    icon: Square,
    keys: ['mod+.'],
    applies: (state) => isRunning(state) || state.debug !== undefined,
    perform: stop,
  },
  undo: {
    label: 'command.undo',
    edits: true,
    icon: Undo2,
    keys: ['mod+z'],
    applies: ({ past }) => past.length > 0,
    perform: undo,
  },
  redo: {
    label: 'command.redo',
    edits: true,
    icon: Redo2,
    keys: ['mod+shift+z', 'mod+y'],
    applies: ({ future }) => future.length > 0,
    perform: redo,
  },
  import: {
    label: 'command.import',
    edits: true,
    icon: Upload,
    keys: ['mod+o'],
    applies: ({ importFile }) => importFile !== undefined,
    perform: (editor) => chooseFile((file) => editor.getState().importFile?.(file)),
  },
  test: {
    label: 'tests.runAll',
    feature: 'tests',
    icon: FlaskConical,
    applies: canRunTests,
    perform: (editor) =>
      void import('../testing/testActions.ts').then(({ runAllTests }) => runAllTests(editor)),
  },
  newFlow: { label: 'command.newFlow', edits: true, icon: Plus, perform: opening('newFlow') },
  find: { label: 'command.find', icon: Search, keys: ['mod+f'], perform: opening('find') },
  commands: { label: 'command.commands', icon: CommandIcon, keys: ['mod+k'], perform: opening('commands') },
  shortcuts: { label: 'command.shortcuts', icon: Keyboard, keys: ['?'], perform: opening('shortcuts') },
  focusCanvas: {
    label: 'command.focusCanvas',
    keys: ['Escape'],
    perform: (editor) => editor.getState().view?.focus(),
  },
} satisfies Record<string, Command>;
