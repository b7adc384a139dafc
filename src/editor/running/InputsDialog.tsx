import type { ReactNode } from 'react';
import { inputsOf } from '../../analysis/ProjectAnalysis.ts';
import { isList, isPlainObject } from '../../expression/values.ts';
import type { InputType } from '../../nodes/inputs.ts';
import { isStart, readNode } from '../../nodes/readNode.ts';
import { FormDialog } from '../../ui/FormDialog.tsx';
import { useText } from '../../ui/useText.ts';
import { draftOfKeys } from '../forms/Draft.ts';
import { schemaOfInputs } from '../forms/FormSchema.ts';
import { useForm } from '../forms/useForm.tsx';
import { useEditor, useEditorState } from '../store/context.ts';
import { openFlow, type Editor } from '../store/Editor.ts';
import { updateNodeData } from '../store/nodeActions.ts';
import { lastInputsField } from './state.ts';

function inputsBefore(editor: Editor, flow: string): Map<string, unknown> {
  return new Map(Object.entries(lastInputsField.get(editor.getState(), { flow }) ?? {}));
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
  const open = useEditorState(openFlow);
  const [flow, inputs] = [open.name, inputsOf(open, editor.getState().types)];
  const readOnly = useEditorState((state) => state.readOnly);
  const form = useForm({
    part: { path: text('tests.inputs'), schema: schemaOfInputs(inputs, flow), isRequired: true },
    label: text('tests.inputs'),
    isAlone: true,
    initial() {
      const before = inputsBefore(editor, flow);
      return draftOfKeys(Object.fromEntries(inputs.map(({ name }) => [name, before.get(name)])));
    },
    onChangeType: readOnly
      ? undefined
      : (name, type) =>
          setInputType(
            editor,
            inputs.findIndex((input) => input.name === name),
            type,
          ),
  });

  const submit = (): void => {
    const { value, fault } = form.submit();
    if (fault || !isPlainObject(value)) return;
    lastInputsField.set(editor, { flow }, value);
    onClose();
    start(value);
  };

  return (
    <FormDialog
      title={text('dialog.inputs', { flow })}
      action={text('command.run')}
      onSubmit={submit}
      onClose={onClose}
    >
      {form.fields}
    </FormDialog>
  );
}
