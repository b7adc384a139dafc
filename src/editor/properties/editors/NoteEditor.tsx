import type { ReactNode } from 'react';
import type { noteNode } from '../../../nodes/builtin/note.ts';
import { Field } from '../../../ui/Field.tsx';
import { useText } from '../../../ui/useText.ts';
import type { EditorPropsOf } from '../PropertyEditor.ts';

export function NoteEditor({ codeData: { data }, updateData }: EditorPropsOf<typeof noteNode>): ReactNode {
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
