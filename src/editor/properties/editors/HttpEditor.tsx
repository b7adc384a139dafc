import type { ReactNode } from 'react';
import { SteplineError } from '../../../errors/SteplineError.ts';
import { DEFAULT_TIMEOUT_SECONDS, httpMethods } from '../../../nodes/http.ts';
import { SelectField } from '../../../ui/Field.tsx';
import { useText } from '../../../ui/useText.ts';
import { binding } from '../fields/binding.ts';
import { CodeField } from '../fields/CodeField.tsx';
import { DraftField } from '../fields/DraftField.tsx';
import { Rows } from '../fields/Rows.tsx';
import { unusedName } from '../../store/unusedName.ts';
import { useProblem } from '../fields/useProblem.ts';
import type { PropertyEditorProps } from '../PropertyEditor.ts';

type Data = Record<'url' | 'method' | 'body' | 'variable' | 'timeout' | 'retries', string> & {
  headers: Record<string, string>;
};

/** A number is stored as one, unless that would change what was typed. */
const storedNumber = (typed: string): number | string | undefined =>
  Number.isFinite(Number(typed)) && String(Number(typed)) === typed ? Number(typed) : typed || undefined;

export function HttpEditor({ codeData: { data }, updateData }: PropertyEditorProps<Data>): ReactNode {
  const text = useText();
  const bind = binding(data, updateData);
  const headers = Object.entries(data.headers);
  const setHeaders = (rows: [string, string][]): void => {
    const repeated = rows.find(([name], index) => rows.findIndex(([other]) => other === name) !== index);
    if (repeated) throw new SteplineError('name-taken', { name: repeated[0] });
    updateData({ headers: rows.length > 0 ? Object.fromEntries(rows) : undefined });
  };
  const method = data.method.toUpperCase() || 'GET';
  return (
    <>
      <CodeField
        kind="text"
        label={text('field.url')}
        hint={text('field.url.hint', { value: '{{ id }}', secret: '{{ secrets.KEY }}' })}
        {...bind('url')}
      />
      <SelectField
        name="method"
        label={text('field.method')}
        options={httpMethods.map((one) => [one, one])}
        value={method}
        onChange={bind('method').onChange}
        {...useProblem('method')}
      />
      {(data.body !== '' || (method !== 'GET' && method !== 'HEAD')) && (
        <CodeField label={text('field.body')} hint={text('field.body.hint')} {...bind('body', 'optional')} />
      )}
      <CodeField
        kind="target"
        label={text('field.variable')}
        hint={text('field.reply.hint')}
        {...bind('variable', 'optional')}
      />
      <Rows
        rows={headers}
        title="field.header"
        add="field.addHeader"
        create={(): [string, string] => [unusedName('Header', Object.keys(data.headers)), '']}
        onChange={setHeaders}
      >
        {([name, value], index, change) => (
          <>
            <DraftField
              name={`header-name-${index}`}
              label={text('field.name')}
              value={name}
              onChange={(typed) => change([typed, value])}
            />
            <CodeField
              kind="text"
              name={`headers.${name}`}
              label={text('field.header.content')}
              value={value}
              onChange={(typed) => change([name, typed])}
            />
          </>
        )}
      </Rows>
      <div className="sl-pair">
        <DraftField
          name="timeout"
          label={text('field.timeout')}
          inputMode="decimal"
          placeholder={String(DEFAULT_TIMEOUT_SECONDS)}
          value={data.timeout}
          onChange={(typed) => updateData({ timeout: storedNumber(typed) })}
        />
        <DraftField
          name="retries"
          label={text('field.retries')}
          inputMode="numeric"
          placeholder="0"
          value={data.retries}
          onChange={(typed) => updateData({ retries: storedNumber(typed) })}
        />
      </div>
    </>
  );
}
