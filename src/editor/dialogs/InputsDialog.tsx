import { useState, type ReactNode } from 'react';
import { outlineFlow } from '../../engine/Outline.ts';
import { readInput } from '../../engine/readInput.ts';
import { isRequired } from '../../nodes/inputs.ts';
import { TextField } from '../../ui/Field.tsx';
import { FormDialog } from '../../ui/FormDialog.tsx';
import { useText } from '../../ui/useText.ts';
import { useEditor } from '../store/context.ts';
import { openFlow, type Editor } from '../store/Editor.ts';

/** What was last typed, by flow and input, so that running again takes one key. */
const lastTyped = new WeakMap<Editor, Map<string, string>>();

export function InputsDialog({
  start,
  onClose,
}: {
  start: (inputs: Record<string, unknown>) => void;
  onClose: () => void;
}): ReactNode {
  const editor = useEditor();
  const text = useText();
  const { name: flow, inputs } = outlineFlow(openFlow(editor.getState()), editor.getState().types);
  const [typed, setTyped] = useState(() => new Map(lastTyped.get(editor)));
  const [faults, setFaults] = useState(new Map<string, string>());
  const keyOf = (name: string): string => `${flow} ${name}`;

  const submit = (): void => {
    const values: [string, unknown][] = [];
    const found = new Map<string, string>();
    for (const input of inputs) {
      const given = typed.get(keyOf(input.name)) ?? '';
      try {
        if (given !== '' || (isRequired(input) && input.type === 'string'))
          values.push([input.name, readInput(given, input)]);
        else if (isRequired(input)) found.set(input.name, text('error.input-missing', { name: input.name }));
      } catch (thrown) {
        found.set(input.name, text.thrown(thrown));
      }
    }
    setFaults(found);
    if (found.size > 0) return;
    lastTyped.set(editor, typed);
    onClose();
    start(Object.fromEntries(values));
  };

  return (
    <FormDialog
      title={text('dialog.inputs', { flow })}
      action={text('command.run')}
      onSubmit={submit}
      onClose={onClose}
    >
      {inputs.map((input) => (
        <TextField
          key={input.name}
          label={input.name}
          hint={text(`type.${input.type}`)}
          isOptional={!isRequired(input)}
          placeholder={input.default}
          fault={faults.get(input.name)}
          value={typed.get(keyOf(input.name)) ?? ''}
          onChange={(value) => setTyped(new Map(typed).set(keyOf(input.name), value))}
        />
      ))}
    </FormDialog>
  );
}
