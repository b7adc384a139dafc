import type { ReactNode } from 'react';
import { useText } from '../../../ui/useText.ts';
import { binding } from '../fields/binding.ts';
import { CodeField } from '../fields/CodeField.tsx';
import type { PropertyEditorProps } from '../PropertyEditor.ts';

type Data = { variable: string; from: string; to: string; step: string };

export function CountEditor({ codeData: { data }, updateData }: PropertyEditorProps<Data>): ReactNode {
  const text = useText();
  const bind = binding(data, updateData);
  return (
    <>
      <CodeField kind="target" label={text('field.variable')} {...bind('variable')} />
      <CodeField label={text('field.from')} {...bind('from')} />
      <CodeField label={text('field.to')} hint={text('field.to.hint')} {...bind('to')} />
      <CodeField label={text('field.step')} placeholder="1" {...bind('step', 'optional')} />
    </>
  );
}
