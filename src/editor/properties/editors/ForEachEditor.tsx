import type { ReactNode } from 'react';
import { useText } from '../../../ui/useText.ts';
import { binding } from '../fields/binding.ts';
import { CodeField } from '../fields/CodeField.tsx';
import type { PropertyEditorProps } from '../PropertyEditor.ts';

type Data = { variable: string; list: string; index: string };

export function ForEachEditor({ codeData: { data }, updateData }: PropertyEditorProps<Data>): ReactNode {
  const text = useText();
  const bind = binding(data, updateData);
  return (
    <>
      <CodeField kind="target" label={text('field.variable')} {...bind('variable')} />
      <CodeField label={text('field.list')} {...bind('list')} />
      <CodeField
        kind="target"
        label={text('field.index')}
        hint={text('field.index.hint')}
        {...bind('index', 'optional')}
      />
    </>
  );
}
