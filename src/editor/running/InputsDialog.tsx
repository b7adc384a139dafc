import { useState, type ReactNode } from 'react';
import { analyseFlow } from '../../analysis/ProjectAnalysis.ts';
import { isList, isPlainObject } from '../../expression/values.ts';
import { checkInput, isRequired, type Input, type InputType } from '../../nodes/inputs.ts';
import { isStart, readNode } from '../../nodes/readNode.ts';
import { onlyTypeOf, readInput } from '../../project/readInput.ts';
import { FormDialog } from '../../ui/FormDialog.tsx';
import { useText } from '../../ui/useText.ts';
import { useEditor, useEditorState } from '../store/context.ts';
import { openFlow, type Editor } from '../store/Editor.ts';
import { updateNodeData } from '../store/nodeActions.ts';
import { InputField } from './InputField.tsx';
import { typedAs } from './inputTexts.ts';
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

/** Changes the stored input, so that its other keys stay as they are written. */
function setInputType(editor: Editor, index: number, type: InputType): void {
  const state = editor.getState();
  const start = openFlow(state).nodes.find((node) => isStart(readNode(node, state.types)));
  const inputs = start?.data.inputs;
  if (start && isList(inputs) && isPlainObject(inputs[index]))
    updateNodeData(editor, start.id, { inputs: inputs.with(index, { ...inputs[index], type }) });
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
  const { name: flow, inputs } = analyseFlow(useEditorState(openFlow), editor.getState().types);
  const readOnly = useEditorState((state) => state.readOnly);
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
        if (given !== '' || ((isRequired(input) || wasEmptyText) && onlyTypeOf(input) === 'string')) {
          const value = readInput(given, input);
          checkInput(input, value);
          values.push([input.name, value]);
        } else if (isRequired(input))
          found.set(input.name, text('error.input-missing', { name: input.name }));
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
      {inputs.map((input, index) => (
        <InputField
          key={input.name}
          input={input}
          typed={shown(input)}
          error={errors.get(input.name)}
          onChange={(value) => {
            setTyped(new Map(typed).set(input.name, value));
            setErrors(new Map([...errors].filter(([name]) => name !== input.name)));
          }}
          onChangeType={readOnly ? undefined : (type) => setInputType(editor, index, type)}
        />
      ))}
    </FormDialog>
  );
}
