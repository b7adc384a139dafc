import { useState, type ReactNode } from 'react';
import { analyseFlow } from '../../analysis/ProjectAnalysis.ts';
import { isRequired, type Input } from '../../nodes/inputs.ts';
import { readInput } from '../../project/readInput.ts';
import { TextField } from '../../ui/Field.tsx';
import { FormDialog } from '../../ui/FormDialog.tsx';
import { useText } from '../../ui/useText.ts';
import { useEditor } from '../store/context.ts';
import { openFlow, type Editor } from '../store/Editor.ts';
import { placeholderOf, typedAs } from './inputTexts.ts';
import { lastInputsField, runField } from './state.ts';

/** The last run counts first, because it may be a test's or a recording's. */
function inputsBefore(editor: Editor, flow: string): Map<string, unknown> {
  const setup = runField.current(editor)?.setup;
  return new Map(
    Object.entries(
      (setup?.flow === flow ? setup.inputs : lastInputsField.get(editor.getState(), { flow })) ?? {},
    ),
  );
}

export function InputsDialog({
  start,
  onClose,
}: {
  start: (inputs: Record<string, unknown>) => void;
  onClose: () => void;
}): ReactNode {
  const editor = useEditor();
  const text = useText();
  const { name: flow, inputs } = analyseFlow(openFlow(editor.getState()), editor.getState().types);
  const [before] = useState(() => inputsBefore(editor, flow));
  const [typed, setTyped] = useState(new Map<string, string>());
  const [errors, setErrors] = useState(new Map<string, string>());
  const shown = (input: Input): string => typed.get(input.name) ?? typedAs(before.get(input.name), input);

  const submit = (): void => {
    const values: [string, unknown][] = [];
    const found = new Map<string, string>();
    for (const input of inputs) {
      const given = shown(input);
      const wasEmptyText = !typed.has(input.name) && before.get(input.name) === '';
      try {
        if (given !== '' || ((isRequired(input) || wasEmptyText) && input.type === 'string'))
          values.push([input.name, readInput(given, input)]);
        else if (isRequired(input)) found.set(input.name, text('error.input-missing', { name: input.name }));
      } catch (thrown) {
        found.set(input.name, text.thrown(thrown));
      }
    }
    setErrors(found);
    if (found.size > 0) return;
    lastInputsField.set(editor, { flow }, Object.fromEntries(values));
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
          placeholder={placeholderOf(input)}
          error={errors.get(input.name)}
          value={shown(input)}
          onChange={(value) => setTyped(new Map(typed).set(input.name, value))}
        />
      ))}
    </FormDialog>
  );
}
