import type { ReactNode } from 'react';
import type { whileNode } from '../../../nodes/builtin/while.ts';
import { useText } from '../../../ui/useText.ts';
import { CodeField } from '../../fields/CodeField.tsx';
import type { EditorPropsOf } from '../PropertyEditor.ts';
import { binding } from './binding.ts';

export function WhileEditor({ codeData: { data }, updateData }: EditorPropsOf<typeof whileNode>): ReactNode {
  const text = useText();
  const bind = binding(data, updateData);
  return <CodeField label={text('field.condition')} {...bind('condition')} />;
}
