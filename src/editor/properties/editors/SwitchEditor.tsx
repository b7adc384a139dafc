import type { ReactNode } from 'react';
import { useText } from '../../../ui/useText.ts';
import { binding } from '../fields/binding.ts';
import { CodeField } from '../fields/CodeField.tsx';
import { Rows } from '../fields/Rows.tsx';
import type { PropertyEditorProps } from '../PropertyEditor.ts';
import { unusedName } from '../../store/unusedName.ts';

type Data = { value: string; cases: { id: string; value: string }[] };

export function SwitchEditor({ codeData: { data }, updateData }: PropertyEditorProps<Data>): ReactNode {
  const text = useText();
  const bind = binding(data, updateData);
  const newCase = (): Data['cases'][number] => ({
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
