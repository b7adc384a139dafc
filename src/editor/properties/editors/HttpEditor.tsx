import type { ClipboardEvent, ReactNode } from 'react';
import { CURL_START } from '../../../convert/fromCurl/curlStart.ts';
import { DEFAULT_TIMEOUT_SECONDS, httpMethods, httpNode } from '../../../nodes/builtin/http.ts';
import { SelectField } from '../../../ui/Field.tsx';
import { useText } from '../../../ui/useText.ts';
import { pasteText } from '../../canvas/pasting.ts';
import { Checkbox } from '../../fields/Checkbox.tsx';
import { CodeField } from '../../fields/CodeField.tsx';
import { DraftField } from '../../fields/DraftField.tsx';
import { NamedTexts } from '../../fields/NamedTexts.tsx';
import { useProblem } from '../../fields/useProblem.tsx';
import { useEditor } from '../../store/context.ts';
import { SendNow } from '../../live/SendNow.tsx';
import type { EditorPropsOf } from '../PropertyEditor.ts';
import { binding } from './binding.ts';
import { QueryRows } from './QueryRows.tsx';

/** A number is stored as one, unless that would change what was typed. */
const storedNumber = (typed: string): number | string | undefined =>
  Number.isFinite(Number(typed)) && String(Number(typed)) === typed ? Number(typed) : typed || undefined;

/** A line that ends inside a placeholder scrambles its braces where text runs from right to left. */
const unbroken = (code: string): string => code.replaceAll(' ', '\u00a0');

export function HttpEditor({ codeData: { data }, updateData }: EditorPropsOf<typeof httpNode>): ReactNode {
  const editor = useEditor();
  const text = useText();
  const bind = binding(data, updateData);
  const method = data.method.toUpperCase() || 'GET';
  const { basicAuth } = data;
  const hasFields = Object.keys(data.form).length > 0;
  const showsBody = data.body !== '' || hasFields || (method !== 'GET' && method !== 'HEAD');
  // The field must never see a command, or its tokens would be in the project and its history.
  const catchCurl = (event: ClipboardEvent): void => {
    const pasted = event.clipboardData.getData('text/plain');
    if (!CURL_START.test(pasted)) return;
    event.preventDefault();
    event.stopPropagation();
    void pasteText(editor, pasted, { fillsSelected: true });
  };
  return (
    <>
      <div onPasteCapture={catchCurl}>
        <CodeField
          kind="text"
          label={text('field.url')}
          hint={text('field.url.hint', {
            value: unbroken('{{ id }}'),
            secret: unbroken('{{ secrets.KEY }}'),
          })}
          {...bind('url')}
        />
      </div>
      <SelectField
        name="method"
        label={text('field.method')}
        options={httpMethods.map((one) => [one, one])}
        value={method}
        onChange={bind('method').onChange}
        {...useProblem('method')}
      />
      <QueryRows url={data.url} onChange={bind('url').onChange} />
      {showsBody && (
        <>
          <SelectField
            name="bodyType"
            label={text('field.bodyType')}
            options={[
              ['', text('field.bodyType.automatic')],
              ['json', 'JSON'],
              ['form', text('field.bodyType.form')],
            ]}
            value={data.bodyType ?? ''}
            onChange={(bodyType) => updateData({ bodyType: bodyType || undefined })}
          />
          <CodeField
            label={text('field.body')}
            hint={text(data.bodyType === 'form' ? 'field.body.formHint' : 'field.body.hint')}
            {...bind('body', 'optional')}
          />
          {(hasFields || data.bodyType) && (
            <NamedTexts
              name="form"
              value={data.form}
              newName="field"
              title="field.formField"
              add="field.addFormField"
              onChange={(form) => updateData({ form })}
            />
          )}
        </>
      )}
      <CodeField
        kind="target"
        label={text('field.variable')}
        hint={text('field.reply.hint')}
        {...bind('variable', 'optional')}
      />
      <SendNow />
      <NamedTexts
        name="headers"
        value={data.headers}
        newName="Header"
        title="field.header"
        add="field.addHeader"
        onChange={(headers) => updateData({ headers })}
      />
      <Checkbox
        label={text('field.basicAuth')}
        isChecked={basicAuth !== undefined}
        onChange={(isOn) => updateData({ basicAuth: isOn ? { user: '', password: '' } : undefined })}
      />
      {basicAuth &&
        (['user', 'password'] as const).map((part) => (
          <CodeField
            key={part}
            kind="text"
            name={`basicAuth.${part}`}
            label={text(`field.basicAuth.${part}`)}
            hint={
              part === 'password'
                ? text('field.basicAuth.hint', { secret: '{{ secrets.PASSWORD }}' })
                : undefined
            }
            value={basicAuth[part]}
            onChange={(typed) => updateData({ basicAuth: { ...basicAuth, [part]: typed } })}
          />
        ))}
      <Checkbox
        label={text('field.redirects')}
        isChecked={data.redirects}
        onChange={(follows) => updateData({ redirects: follows ? undefined : false })}
      />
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
