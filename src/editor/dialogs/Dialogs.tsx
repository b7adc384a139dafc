import type { ReactNode } from 'react';
import { NameDialog } from '../../ui/NameDialog.tsx';
import { useText } from '../../ui/useText.ts';
import { useEditor } from '../store/context.ts';
import type { DialogRequest } from '../store/Editor.ts';
import { addFlow, renameFlow, renameVariable } from '../store/flowActions.ts';
import { TestDialog } from '../testing/TestDialog.tsx';
import { commandChoices, findChoices, targetChoices, typeChoices } from './choices.tsx';
import { InputsDialog } from './InputsDialog.tsx';
import { Picker } from './Picker.tsx';
import { ShortcutSheet } from './ShortcutSheet.tsx';
import './dialogs.css';

export function Dialogs({ request }: { request: DialogRequest }): ReactNode {
  const editor = useEditor();
  const text = useText();
  const onClose = (): void => editor.setState({ dialog: undefined });
  switch (request.kind) {
    case 'add':
      return (
        <Picker
          title={text('command.add')}
          prompt={text('palette.search')}
          choicesFor={(search) => typeChoices(editor, request, search, text)}
          onClose={onClose}
        />
      );
    case 'connect':
      return (
        <Picker
          title={text('dialog.connect')}
          prompt={text('dialog.searchFlow')}
          choicesFor={(search) => targetChoices(editor, request.from, search, text)}
          onClose={onClose}
        />
      );
    case 'find':
      return (
        <Picker
          title={text('command.find')}
          prompt={text('dialog.searchProject')}
          choicesFor={(search) => findChoices(editor, search, text)}
          onClose={onClose}
        />
      );
    case 'commands':
      return (
        <Picker
          title={text('command.commands')}
          prompt={text('dialog.searchCommands')}
          choicesFor={(search) => commandChoices(editor, search, text)}
          onClose={onClose}
        />
      );
    case 'shortcuts':
      return <ShortcutSheet onClose={onClose} />;
    case 'inputs':
      return <InputsDialog start={request.start} onClose={onClose} />;
    case 'test':
      return <TestDialog flow={request.flow} index={request.index} onClose={onClose} />;
    case 'newFlow':
      return (
        <NameDialog
          title={text('command.newFlow')}
          action={text('dialog.create')}
          onName={(name) => addFlow(editor, name)}
          onClose={onClose}
        />
      );
    case 'renameFlow':
    case 'renameVariable': {
      const { kind, name } = request;
      const rename = kind === 'renameFlow' ? renameFlow : renameVariable;
      return (
        <NameDialog
          title={text('variables.rename', { name })}
          action={text('flows.rename')}
          initial={name}
          hint={text('dialog.renameHint')}
          onName={(to) => rename(editor, name, to)}
          onClose={onClose}
        />
      );
    }
  }
}
