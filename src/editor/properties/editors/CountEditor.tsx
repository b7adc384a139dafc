import type { ReactNode } from 'react';
import type { countNode } from '../../../nodes/builtin/count.ts';
import { useText } from '../../../ui/useText.ts';
import { CodeField } from '../../fields/CodeField.tsx';
import type { EditorPropsOf } from '../PropertyEditor.ts';
import { binding } from './binding.ts';

export function CountEditor({ codeData: { data }, updateData }: EditorPropsOf<typeof countNode>): ReactNode {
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
