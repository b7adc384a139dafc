import { useMemo, type ReactNode } from 'react';
import { TextField } from '../../../ui/Field.tsx';
import { useText } from '../../../ui/useText.ts';
import { CodeField } from '../../fields/CodeField.tsx';
import { Rows } from '../../fields/Rows.tsx';
import { decoded, encoded, parametersOf, withParameters, type Parameter } from './query.ts';

/** More rows than this would make each key slow. Such a URL is edited as a whole. */
const MOST_ROWS = 60;

/** The query of a URL as rows. They have no state of their own: each change is a change of the URL. */
export function QueryRows({ url, onChange }: { url: string; onChange: (url: string) => void }): ReactNode {
  const text = useText();
  const parameters = useMemo(() => parametersOf(url), [url]);
  if (parameters.length > MOST_ROWS) return null;
  return (
    <Rows
      rows={parameters}
      title="field.parameter"
      add="field.addParameter"
      create={(): Parameter => ({ name: '' })}
      onChange={(rows) => onChange(withParameters(url, rows))}
    >
      {(row, index, change) => (
        <>
          <TextField
            label={text('field.name')}
            dir="ltr"
            value={decoded(row.name)}
            onChange={(typed) => change({ ...row, name: encoded(typed) })}
          />
          <CodeField
            kind="text"
            name={`query-${index}`}
            label={text('field.header.content')}
            value={decoded(row.content ?? '')}
            onChange={(typed) => change({ ...row, content: encoded(typed) })}
          />
        </>
      )}
    </Rows>
  );
}
