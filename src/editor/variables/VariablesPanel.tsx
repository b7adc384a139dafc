import { Pencil } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { inputsOf } from '../../analysis/ProjectAnalysis.ts';
import { isIdentifier } from '../../expression/names.ts';
import { IconButton } from '../../ui/Button.tsx';
import { NameDialog } from '../../ui/NameDialog.tsx';
import { useText } from '../../ui/useText.ts';
import { pauseField } from '../running/state.ts';
import { useEditor, useEditorState } from '../store/context.ts';
import { openFlow } from '../store/Editor.ts';
import { renameVariable } from '../store/naming.ts';
import { openDialog } from '../store/overlays.ts';
import { flowSummaryOf } from '../store/summaries.ts';
import './variables.css';

const MOST_SHOWN = 200;

export function VariablesPanel(): ReactNode {
  const editor = useEditor();
  const text = useText();
  // A new list of problems marks a pause in editing. Following that keeps this out of each keystroke and drag.
  const checked = useEditorState((state) => state.problems);
  const readOnly = useEditorState((state) => state.readOnly);
  const flow = useEditorState((state) => openFlow(state).name);
  const variables = useMemo(() => {
    const state = editor.getState();
    const inputs = inputsOf(openFlow(state), state.types);
    return [...flowSummaryOf(state).variables]
      .filter(([name]) => isIdentifier(name))
      .map(([name, count]) => ({ name, input: inputs.find((one) => one.name === name), count }));
    // oxlint-disable-next-line react/exhaustive-deps -- `checked` and `flow` say when the store is worth reading again
  }, [editor, checked, flow]);

  const values = useEditorState((state) => {
    const pause = pauseField.get(state);
    return pause?.moment?.stack[pause.level]?.flow === flow ? pause.moment.variables : undefined;
  });
  const askToRename = (name: string): void =>
    openDialog(editor, NameDialog, {
      title: text('variables.rename', { name }),
      action: text('flows.rename'),
      initial: name,
      hint: text('dialog.renameHint'),
      onName: (to) => renameVariable(editor, name, to),
    });
  if (variables.length === 0) return <p className="sl-empty">{text('variables.empty')}</p>;
  return (
    <ul className="sl-panel-list">
      {variables.slice(0, MOST_SHOWN).map(({ name, input, count }) => (
        <li key={name} className="sl-variable">
          <code className="sl-clipped">{name}</code>
          <span className="sl-badge" data-tone={input && 'accent'}>
            {text(input ? 'variables.input' : 'variables.local')}
          </span>
          {values ? (
            <code className="sl-clipped">{values.find(({ label }) => label === name)?.preview}</code>
          ) : (
            <span className="sl-muted">{input && text(`type.${input.type}`)}</span>
          )}
          <span className="sl-muted">{text('variables.uses', { count })}</span>
          <IconButton
            icon={Pencil}
            disabled={readOnly}
            label={text('variables.rename', { name })}
            onClick={() => askToRename(name)}
          />
        </li>
      ))}
      {variables.length > MOST_SHOWN && (
        <li className="sl-empty">{text('problems.more', { count: variables.length - MOST_SHOWN })}</li>
      )}
    </ul>
  );
}
