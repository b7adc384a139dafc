import type { ReactNode } from 'react';
import { Dialog } from '../../ui/Dialog.tsx';
import { useText } from '../../ui/useText.ts';
import { canvasCommands } from '../commands/canvasCommands.ts';
import { fullLabel, type Command } from '../commands/Command.ts';
import { showKeys } from '../commands/keys.ts';
import { projectCommands } from '../commands/projectCommands.ts';
import { debugCommands } from '../debugger/debugCommands.ts';
import { exportCommands } from '../exporting/exportCommands.ts';

export function ShortcutSheet({ onClose }: { onClose: () => void }): ReactNode {
  const text = useText();
  const group = (title: string, commands: Record<string, Command>): ReactNode => (
    <>
      <h3 className="sl-heading">{title}</h3>
      <dl>
        {Object.values(commands).map(
          (command) =>
            command.keys && (
              <div key={command.label}>
                <dt>{fullLabel(command, text)}</dt>
                <dd>
                  <kbd>{showKeys(command.keys[0]!)}</kbd>
                </dd>
              </div>
            ),
        )}
      </dl>
    </>
  );
  return (
    <Dialog title={text('command.shortcuts')} isWide onClose={onClose}>
      <div className="sl-shortcuts">
        {group(text('shortcuts.anywhere'), { ...projectCommands, ...exportCommands })}
        {group(text('shortcuts.canvas'), canvasCommands)}
        {group(text('debug.title'), debugCommands)}
        <p className="sl-muted">{text('shortcuts.mouse')}</p>
      </div>
    </Dialog>
  );
}
