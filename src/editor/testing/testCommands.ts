import { FlaskConical } from 'lucide-react';
import type { Command } from '../commands/Command.ts';
import { isRunning } from '../running/runActions.ts';

export const testCommands = {
  runAll: {
    label: 'tests.runAll',
    planFeature: 'tests',
    icon: FlaskConical,
    applies: (state) => !isRunning(state) && state.project.flows.some(({ tests }) => tests?.length),
    perform: (editor) => void import('./testActions.ts').then(({ runAllTests }) => runAllTests(editor)),
  },
} satisfies Record<string, Command>;
