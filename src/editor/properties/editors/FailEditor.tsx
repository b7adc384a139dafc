import type { ReactNode } from 'react';
import type { failNode } from '../../../nodes/builtin/fail.ts';
import { TextField } from '../../../ui/Field.tsx';
import { useText } from '../../../ui/useText.ts';
import { CodeField } from '../../fields/CodeField.tsx';
import type { EditorPropsOf } from '../PropertyEditor.ts';
import { binding } from './binding.ts';

export function FailEditor({ codeData: { data }, updateData }: EditorPropsOf<typeof failNode>): ReactNode {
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
