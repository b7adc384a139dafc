import type { ReactNode } from 'react';
import { useText } from '../../../ui/useText.ts';
import { answerTypes } from '../../../nodes/answers.ts';
import { SelectField } from '../../../ui/Field.tsx';
import { binding } from '../fields/binding.ts';
import { CodeField } from '../fields/CodeField.tsx';
import type { PropertyEditorProps } from '../PropertyEditor.ts';

type Data = { variable: string; prompt: string; type: string };

export function AskEditor({ codeData: { data }, updateData }: PropertyEditorProps<Data>): ReactNode {
  const text = useText();
  const bind = binding(data, updateData);
  return (
    <>
      <CodeField kind="target" label={text('field.variable')} {...bind('variable')} />
      <CodeField
        kind="text"
        label={text('field.prompt')}
        hint={text('field.text.hint', { example: '{{ name }}' })}
        {...bind('prompt', 'optional')}
      />
      <SelectField
        label={text('field.answerType')}
        hint={text('field.answerType.hint')}
        options={answerTypes.map((type) => [type, text(`type.${type}`)])}
        value={data.type}
        onChange={(type) => updateData({ type })}
      />
    </>
  );
}
