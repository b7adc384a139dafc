import type { ReactNode } from 'react';
import { SteplineError } from '../../errors/SteplineError.ts';
import type { MessageId } from '../../ui/messages/en.ts';
import { useText } from '../../ui/useText.ts';
import { unusedName } from '../store/unusedName.ts';
import { CodeField } from './CodeField.tsx';
import { DraftField } from './DraftField.tsx';
import { Rows } from './Rows.tsx';

interface NamedTextsProps {
  /** The key of the node's data that holds the texts. */
  name: string;
  value: Record<string, string>;
  /** What a new row is called, with a number if that is taken. */
  newName: string;
  title: MessageId;
  add: MessageId;
  /** Is given nothing when the last row goes. */
  onChange: (value: Record<string, string> | undefined) => void;
}

/** Rows of a name and a text, such as the headers of a request. */
export function NamedTexts({ name: key, value, newName, title, add, onChange }: NamedTextsProps): ReactNode {
  const text = useText();
  const setRows = (rows: [string, string][]): void => {
    const repeated = rows.find(([name], index) => rows.findIndex(([other]) => other === name) !== index);
    if (repeated) throw new SteplineError('name-taken', { name: repeated[0] });
    onChange(rows.length > 0 ? Object.fromEntries(rows) : undefined);
  };
  return (
    <Rows
      rows={Object.entries(value)}
      title={title}
      add={add}
      create={(): [string, string] => [unusedName(newName, Object.keys(value)), '']}
      onChange={setRows}
    >
      {([name, content], index, change) => (
        <>
          <DraftField
            name={`${key}-name-${index}`}
            label={text('field.name')}
            value={name}
            onChange={(typed) => change([typed, content])}
          />
          <CodeField
            kind="text"
            name={`${key}.${name}`}
            label={text('field.header.content')}
            value={content}
            onChange={(typed) => change([name, typed])}
          />
        </>
      )}
    </Rows>
  );
}
