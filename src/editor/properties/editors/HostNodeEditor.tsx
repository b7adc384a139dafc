import type { ReactNode } from 'react';
import { useText } from '../../../ui/useText.ts';
import { useEditorState } from '../../store/context.ts';
import { binding } from './binding.ts';
import { CodeField } from '../../fields/CodeField.tsx';
import type { PropertyEditorProps } from '../PropertyEditor.ts';

/** `replyTo` becomes `Reply to`. */
const labelOf = (key: string): string =>
  key
    .replace(/(?<=\p{Ll})\p{Lu}/gu, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/^./u, (letter) => letter.toUpperCase());

/** The editor that a host's node type gets from its fields. */
export function HostNodeEditor({
  codeData: { type, data },
  updateData,
}: PropertyEditorProps<Record<string, string>>): ReactNode {
  const text = useText();
  const fields = useEditorState(({ types }) => types.get(type)?.host?.fields);
  const bind = binding(data, updateData);
  return (
    <>
      {Object.entries(fields ?? {}).map(([key, kind]) => (
        <CodeField key={key} kind={kind} label={labelOf(key)} {...bind(key)} />
      ))}
      <CodeField
        kind="target"
        label={text('field.variable')}
        hint={text('field.stored.hint')}
        {...bind('variable', 'optional')}
      />
    </>
  );
}
