import { Ellipsis, LogIn, Pencil, Trash2, Workflow } from 'lucide-react';
import { useId, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { IconButton } from '../../ui/Button.tsx';
import { Menu, type MenuItem } from '../../ui/Menu.tsx';
import { useText } from '../../ui/useText.ts';
import { menuItem } from '../commands/Command.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { settingsCommand } from '../settings/settingsCommand.ts';
import { useEditor, useEditorState } from '../store/context.ts';
import { openFlow } from '../store/Editor.ts';
import { deleteFlow, makeEntry } from '../store/flowActions.ts';
import { goTo } from '../store/navigation.ts';
import { askToRenameFlow, flowCommands } from './flowCommands.ts';
import './flows.css';

export function FlowList(): ReactNode {
  const editor = useEditor();
  const text = useText();
  const heading = useId();
  const names = useEditorState(useShallow(({ project }) => project.flows.map(({ name }) => name)));
  const open = useEditorState((state) => openFlow(state).name);
  const readOnly = useEditorState((state) => state.readOnly);
  const rename = (name: string): void => askToRenameFlow(editor, name);
  const actions = (name: string): MenuItem[] => [
    { label: text('flows.rename'), icon: Pencil, onSelect: () => rename(name) },
    {
      label: text('flows.makeEntry'),
      icon: LogIn,
      disabled: name === names[0],
      onSelect: () => makeEntry(editor, name),
    },
    {
      label: text('command.delete'),
      icon: Trash2,
      disabled: names.length === 1,
      onSelect: () => deleteFlow(editor, name),
    },
    menuItem(settingsCommand, editor, text),
  ];
  return (
    <section className="sl-flows" aria-labelledby={heading}>
      <div className="sl-flows-head">
        <h2 id={heading} className="sl-heading">
          {text('flows.title')}
        </h2>
        <CommandButton command={flowCommands.newFlow} />
      </div>
      <ul>
        {names.map((name, index) => (
          <li key={name}>
            <button
              type="button"
              aria-current={name === open}
              title={name}
              onClick={() => goTo(editor, { flow: name })}
              onDoubleClick={() => rename(name)}
            >
              <Workflow size={14} aria-hidden />
              <span className="sl-clipped">{name}</span>
            </button>
            {index === 0 && names.length > 1 && <span className="sl-badge">{text('flows.entry')}</span>}
            {!readOnly && (
              <Menu items={actions(name)}>
                <IconButton icon={Ellipsis} label={text('common.more', { name })} />
              </Menu>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}
