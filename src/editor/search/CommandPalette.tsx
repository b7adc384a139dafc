import type { ReactNode } from 'react';
import { matchesSearch } from '../../ui/matchesSearch.ts';
import { Picker, type Choice } from '../../ui/Picker.tsx';
import { useText, type Text } from '../../ui/useText.ts';
import { addableTypes, isNameOf } from '../canvas/addableTypes.ts';
import { typeChoices } from '../canvas/AddNodeDialog.tsx';
import { applies, fullLabel, menuItem, type Command } from '../commands/Command.ts';
import { commandsOf, useFeatures } from '../Feature.tsx';
import { useEditor } from '../store/context.ts';
import type { Editor } from '../store/Editor.ts';
import { exitsAtSelection } from '../store/nodeActions.ts';
import type { Closable } from '../store/overlays.ts';

function commandChoices(editor: Editor, all: Command[], search: string, text: Text): Choice[] {
  const state = editor.getState();
  const commands = all
    .filter((command) => command.icon && command.label !== 'command.commands' && applies(command, state))
    .toSorted((a, b) => Number(a.needsCanvasFocus ?? false) - Number(b.needsCanvasFocus ?? false))
    .map((command) => ({ ...menuItem(command, editor, text), label: fullLabel(command, text) }))
    .filter(({ label }) => matchesSearch(search, label))
    .map(({ label, icon: Icon, keys, onSelect }) => ({
      key: label,
      face: (
        <>
          {Icon && <Icon size={15} aria-hidden />}
          {label}
          <kbd>{keys}</kbd>
        </>
      ),
      choose: onSelect,
    }));
  const types = typeChoices(editor, { after: exitsAtSelection(state) }, search, text);
  // "set" means Assign, not "Project settings". But "stop" means the command Stop, not End.
  const namesCommand = commands.some(({ key }) =>
    `${key} `.toLowerCase().startsWith(`${search.trim().toLowerCase()} `),
  );
  const named = namesCommand
    ? 0
    : addableTypes(state, search, text).findLastIndex((type) => isNameOf(type, search, text)) + 1;
  return types.toSpliced(named, 0, ...commands);
}

export function CommandPalette({ onClose }: Closable): ReactNode {
  const editor = useEditor();
  const text = useText();
  const commands = commandsOf(useFeatures());
  return (
    <Picker
      title={text('command.commands')}
      prompt={text('dialog.searchCommands')}
      choicesFor={(search) => commandChoices(editor, commands, search, text)}
      onClose={onClose}
    />
  );
}
