import { Play, Square } from 'lucide-react';
import { lazyComponent } from '../../ui/lazyComponent.ts';
import type { Command } from '../commands/Command.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { Slot, type Feature } from '../Feature.tsx';
import { isRunning, runToEnd, stop, withInputs } from './runActions.ts';
import { runMarks } from './runMarks.ts';
import { workers } from './spawnWorker.ts';
import { pauseField } from './state.ts';

const OutputPanel = lazyComponent(async () => (await import('./OutputPanel.tsx')).OutputPanel);

const commands = {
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
    applies: (state) => isRunning(state) || pauseField.get(state) !== undefined,
    perform: stop,
  },
} satisfies Record<string, Command>;

export const runningFeature: Feature = {
  commands,
  slots: {
    toolbarRun: () => (
      <>
        <CommandButton command={commands.stop} look="quiet" />
        <Slot name="besideRunButton" />
        <CommandButton command={commands.run} look="primary" />
      </>
    ),
  },
  tabs: [{ id: 'output', title: 'output.title', Panel: OutputPanel }],
  marks: runMarks,
  onMount: (editor) => () => {
    stop(editor);
    workers.close();
  },
};
