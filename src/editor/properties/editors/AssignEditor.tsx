import type { ReactNode } from 'react';
import type { assignNode } from '../../../nodes/builtin/assign.ts';
import { useText } from '../../../ui/useText.ts';
import { CodeField } from '../../fields/CodeField.tsx';
import { AssignForm } from '../assignForms/AssignForm.tsx';
import { useAssignForm } from '../assignForms/useAssignForm.ts';
import type { EditorPropsOf } from '../PropertyEditor.ts';
import { binding } from './binding.ts';

export function AssignEditor({
  codeData: { data },
  updateData,
}: EditorPropsOf<typeof assignNode>): ReactNode {
  const text = useText();
  const bind = binding(data, updateData);
  const form = useAssignForm(data, updateData);
  return (
    <>
      <CodeField
        kind="target"
        label={text('field.variable')}
        {...bind('variable')}
        onChange={form.setVariable}
      />
      <CodeField label={text('field.value')} hint={text('field.value.hint')} {...bind('value')} />
      <AssignForm form={form} />
    </>
  );
}
