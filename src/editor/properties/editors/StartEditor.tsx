import { useRef, type ReactNode } from 'react';
import type { startNode } from '../../../nodes/builtin/start.ts';
import type { StoredInput } from '../../../nodes/inputs.ts';
import { checkNameAvailable, isInputUsed } from '../../../project/rename.ts';
import { useText } from '../../../ui/useText.ts';
import { CodeField } from '../../fields/CodeField.tsx';
import { DraftField } from '../../fields/DraftField.tsx';
import { Rows } from '../../fields/Rows.tsx';
import { useEditor } from '../../store/context.ts';
import { openFlow } from '../../store/Editor.ts';
import { renameVariable } from '../../store/naming.ts';
import { takenNames } from '../../store/summaries.ts';
import { unusedName } from '../../store/unusedName.ts';
import { DefaultButton } from '../inputs/DefaultButton.tsx';
import { InputTypeFields } from '../inputs/InputTypeFields.tsx';
import type { EditorPropsOf } from '../PropertyEditor.ts';

function stored({ type, default: fallback, schema, ...rest }: StoredInput): object {
  return {
    ...rest,
    ...(type !== 'any' && { type }),
    ...(fallback !== '' && { default: fallback }),
    ...(schema !== undefined && { schema }),
  };
}

export function StartEditor({ codeData: { data }, updateData }: EditorPropsOf<typeof startNode>): ReactNode {
  const editor = useEditor();
  const text = useText();
  // Settled when the field is entered. Typing `name` passes through `n`, and must not carry off the uses of an `n`.
  const hasUses = useRef(false);
  const noteUses = (name: string): void => {
    const state = editor.getState();
    hasUses.current = isInputUsed(state.project, openFlow(state), name, state.types);
  };
  const rename = (input: StoredInput, name: string, change: (input: StoredInput) => void): void => {
    if (hasUses.current) return renameVariable(editor, input.name, name, { typing: 'input name' });
    checkNameAvailable(
      name,
      data.inputs.some((other) => other !== input && other.name === name),
    );
    change({ ...input, name });
  };
  const create = (): StoredInput => {
    const state = editor.getState();
    return { name: unusedName('input', takenNames(state)), type: 'any', default: '' };
  };
  return (
    <Rows<StoredInput>
      rows={data.inputs}
      title="field.input"
      add="field.addInput"
      create={create}
      onChange={(inputs) => updateData({ inputs: inputs.length > 0 ? inputs.map(stored) : undefined })}
    >
      {(input, index, change) => (
        <>
          <DraftField
            name={`inputs.${index}.name`}
            label={text('field.name')}
            value={input.name}
            onFocus={() => noteUses(input.name)}
            onChange={(name) => rename(input, name, change)}
          />
          <InputTypeFields input={input} index={index} onChange={change} />
          <CodeField
            name={`inputs.${index}.default`}
            label={text('field.default')}
            isOptional
            value={input.default}
            onChange={(fallback) => change({ ...input, default: fallback })}
          />
          <DefaultButton input={input} onChange={(fallback) => change({ ...input, default: fallback })} />
        </>
      )}
    </Rows>
  );
}
