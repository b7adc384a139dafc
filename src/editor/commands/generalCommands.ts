import { debugCommands } from '../debugger/debugCommands.ts';
import { exportCommands } from '../exporting/exportCommands.ts';
import type { Command } from './Command.ts';
import { projectCommands } from './projectCommands.ts';

/** The commands whose keys work wherever the focus is. */
export const generalCommands: Command[] = [projectCommands, debugCommands, exportCommands].flatMap((group) =>
  Object.values<Command>(group),
);
