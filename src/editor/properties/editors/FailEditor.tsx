import type { ReactNode } from 'react';
import { useText } from '../../../ui/useText.ts';
import { TextField } from '../../../ui/Field.tsx';
import { binding } from '../fields/binding.ts';
import { CodeField } from '../fields/CodeField.tsx';
import type { PropertyEditorProps } from '../PropertyEditor.ts';

type Data = { message: string; name: string };

export function FailEditor({ codeData: { data }, updateData }: PropertyEditorProps<Data>): ReactNode {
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
      <TextField label={text('field.errorName')} placeholder="Error" {...bind('name', 'optional')} />
    </>
  );
}
