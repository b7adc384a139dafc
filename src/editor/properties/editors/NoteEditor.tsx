import type { ReactNode } from 'react';
import { useText } from '../../../ui/useText.ts';
import { Field } from '../../../ui/Field.tsx';
import type { PropertyEditorProps } from '../PropertyEditor.ts';

type Data = { text: string };

export function NoteEditor({ codeData: { data }, updateData }: PropertyEditorProps<Data>): ReactNode {
  const text = useText();

  return (
    <Field label={text('field.text')}>
      {(control) => (
        <textarea
          className="sl-input"
          dir="auto"
          rows={6}
          {...control}
          value={data.text}
          onChange={({ target }) => updateData({ text: target.value })}
        />
      )}
    </Field>
  );
}
