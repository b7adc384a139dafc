import type { ReactNode } from 'react';
import { useText } from '../../../ui/useText.ts';
import { binding } from '../fields/binding.ts';
import { CodeField } from '../fields/CodeField.tsx';
import type { PropertyEditorProps } from '../PropertyEditor.ts';

type Data = { condition: string };

export function WhileEditor({ codeData: { data }, updateData }: PropertyEditorProps<Data>): ReactNode {
  const text = useText();
  const bind = binding(data, updateData);
  return <CodeField label={text('field.condition')} {...bind('condition')} />;
}
