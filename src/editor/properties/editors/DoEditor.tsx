import type { ReactNode } from 'react';
import type { doNode } from '../../../nodes/builtin/do.ts';
import { useText } from '../../../ui/useText.ts';
import { CodeField } from '../../fields/CodeField.tsx';
import type { EditorPropsOf } from '../PropertyEditor.ts';
import { binding } from './binding.ts';

export function DoEditor({ codeData: { data }, updateData }: EditorPropsOf<typeof doNode>): ReactNode {
  const text = useText();
  const bind = binding(data, updateData);
  return <CodeField label={text('field.expression')} {...bind('expression')} />;
}
