import type { ReactNode } from 'react';
import type { switchNode } from '../../../nodes/builtin/switch.ts';
import { useText } from '../../../ui/useText.ts';
import { CodeField } from '../../fields/CodeField.tsx';
import { Rows } from '../../fields/Rows.tsx';
import { unusedName } from '../../store/unusedName.ts';
import type { EditorPropsOf } from '../PropertyEditor.ts';
import { binding } from './binding.ts';

export function SwitchEditor({
  codeData: { data },
  updateData,
}: EditorPropsOf<typeof switchNode>): ReactNode {
  const text = useText();
  const bind = binding(data, updateData);
  const newCase = (): (typeof data.cases)[number] => ({
    id: unusedName(
      'case',
      data.cases.map(({ id }) => id),
    ),
    value: '',
  });
  return (
    <>
      <CodeField label={text('field.value')} {...bind('value')} />
      <Rows
        rows={data.cases}
        title="field.case"
        add="field.addCase"
        create={newCase}
        onChange={(cases) => updateData({ cases })}
      >
        {(option, index, change) => (
          <CodeField
            name={`cases.${index}.value`}
            label={text('field.equals')}
            value={option.value}
            onChange={(value) => change({ ...option, value })}
          />
        )}
      </Rows>
    </>
  );
}
