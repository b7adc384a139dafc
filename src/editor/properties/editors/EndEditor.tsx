import type { ReactNode } from 'react';
import type { endNode } from '../../../nodes/builtin/end.ts';
import { useText } from '../../../ui/useText.ts';
import { CodeField } from '../../fields/CodeField.tsx';
import type { EditorPropsOf } from '../PropertyEditor.ts';
import { binding } from './binding.ts';

export function EndEditor({ codeData: { data }, updateData }: EditorPropsOf<typeof endNode>): ReactNode {
  const text = useText();
  const bind = binding(data, updateData);
  return (
    <CodeField label={text('field.value')} hint={text('field.result.hint')} {...bind('value', 'optional')} />
  );
}
