import type { ReactNode } from 'react';
import type { waitNode } from '../../../nodes/builtin/wait.ts';
import { useText } from '../../../ui/useText.ts';
import { CodeField } from '../../fields/CodeField.tsx';
import type { EditorPropsOf } from '../PropertyEditor.ts';
import { binding } from './binding.ts';

export function WaitEditor({ codeData: { data }, updateData }: EditorPropsOf<typeof waitNode>): ReactNode {
  const text = useText();
  const bind = binding(data, updateData);
  return <CodeField label={text('field.seconds')} {...bind('seconds')} />;
}
