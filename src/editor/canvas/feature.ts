import type { Command } from '../commands/Command.ts';
import type { Feature } from '../Feature.tsx';
import { Canvas } from './Canvas.tsx';
import { canvasCommands } from './canvasCommands.ts';

export const canvasFeature: Feature = {
  commands: Object.fromEntries(
    Object.entries<Command>(canvasCommands).map(([name, command]) => [
      name,
      { ...command, needsCanvasFocus: true },
    ]),
  ),
  shortcutHeading: 'shortcuts.canvas',
  slots: { stage: Canvas },
};
