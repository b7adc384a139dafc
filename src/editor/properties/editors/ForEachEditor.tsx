import type { ReactNode } from 'react';
import type { forEachNode } from '../../../nodes/builtin/forEach.ts';
import { useText } from '../../../ui/useText.ts';
import { CodeField } from '../../fields/CodeField.tsx';
import type { EditorPropsOf } from '../PropertyEditor.ts';
import { binding } from './binding.ts';

export function ForEachEditor({
  codeData: { data },
  updateData,
}: EditorPropsOf<typeof forEachNode>): ReactNode {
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
