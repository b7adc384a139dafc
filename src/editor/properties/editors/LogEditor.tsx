import type { ReactNode } from 'react';
import type { logNode } from '../../../nodes/builtin/log.ts';
import { useText } from '../../../ui/useText.ts';
import { Checkbox } from '../../fields/Checkbox.tsx';
import { CodeField } from '../../fields/CodeField.tsx';
import type { EditorPropsOf } from '../PropertyEditor.ts';
import { binding } from './binding.ts';

export function LogEditor({ codeData: { data }, updateData }: EditorPropsOf<typeof logNode>): ReactNode {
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
