import type { ReactNode } from 'react';
import { answerTypes } from '../../../nodes/answers.ts';
import type { askNode } from '../../../nodes/builtin/ask.ts';
import { SelectField } from '../../../ui/Field.tsx';
import { useText } from '../../../ui/useText.ts';
import { CodeField } from '../../fields/CodeField.tsx';
import type { EditorPropsOf } from '../PropertyEditor.ts';
import { binding } from './binding.ts';

export function AskEditor({ codeData: { data }, updateData }: EditorPropsOf<typeof askNode>): ReactNode {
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
