import type { ReactNode } from 'react';
import { useText } from '../../../ui/useText.ts';
import { binding } from '../fields/binding.ts';
import { Checkbox } from '../fields/Checkbox.tsx';
import { CodeField } from '../fields/CodeField.tsx';
import type { PropertyEditorProps } from '../PropertyEditor.ts';

type Data = { message: string; newline: boolean };

export function LogEditor({ codeData: { data }, updateData }: PropertyEditorProps<Data>): ReactNode {
  const text = useText();
  const bind = binding(data, updateData);
  return (
    <>
      <CodeField
        kind="text"
        label={text('field.message')}
        hint={text('field.text.hint', { example: '{{ name }}' })}
        {...bind('message')}
      />
      <Checkbox
        label={text('field.newline')}
        isChecked={data.newline}
        onChange={(endsLine) => updateData({ newline: endsLine ? undefined : false })}
      />
    </>
  );
}
