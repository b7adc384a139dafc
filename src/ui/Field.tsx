import { useId, type ComponentProps, type ReactNode } from 'react';
import { useText } from './useText.ts';

export interface FieldProps {
  label: string;
  hint?: string;
  isOptional?: boolean;
  /** Takes the place of the hint. */
  fault?: string;
  severity?: 'error' | 'warning' | 'hint';
}

/** What ties a control to its label and its note. */
export interface ControlProps {
  id: string;
  'aria-labelledby': string;
  'aria-describedby': string;
  'aria-invalid': boolean;
}

export function Field({
  label,
  hint,
  isOptional,
  fault,
  severity = 'error',
  children,
}: FieldProps & { children: (control: ControlProps) => ReactNode }): ReactNode {
  const id = useId();
  const text = useText();
  return (
    <div className="sl-field" data-severity={fault === undefined ? undefined : severity}>
      <div className="sl-field-head">
        <label id={`${id}-label`} htmlFor={id}>
          <bdi>{label}</bdi>
        </label>
        {isOptional && <span>{text('field.optional')}</span>}
      </div>
      {children({
        id,
        'aria-labelledby': `${id}-label`,
        'aria-describedby': `${id}-note`,
        'aria-invalid': fault !== undefined && severity === 'error',
      })}
      <p id={`${id}-note`} className="sl-field-note" aria-live="polite">
        {fault ?? hint}
      </p>
    </div>
  );
}

type Own<Tag extends 'input' | 'select'> = FieldProps &
  Omit<ComponentProps<Tag>, 'onChange'> & { value: string; onChange: (value: string) => void };

export function TextField({
  label,
  hint,
  isOptional,
  fault,
  severity,
  onChange,
  ...input
}: Own<'input'>): ReactNode {
  return (
    <Field {...{ label, hint, isOptional, fault, severity }}>
      {(control) => (
        <input
          className="sl-input"
          dir="auto"
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          {...control}
          {...input}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    </Field>
  );
}

/** A value that is not among the options is offered too, so that it is never changed by being shown. */
export function SelectField({
  label,
  hint,
  fault,
  severity,
  options,
  onChange,
  ...select
}: Own<'select'> & { options: [value: string, label: string][] }): ReactNode {
  const offered = options.some(([value]) => value === select.value)
    ? options
    : [[select.value, select.value], ...options];
  return (
    <Field {...{ label, hint, fault, severity }}>
      {(control) => (
        <select
          className="sl-input"
          {...control}
          {...select}
          onChange={(event) => onChange(event.target.value)}
        >
          {offered.map(([value, words]) => (
            <option key={value} value={value}>
              {words}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}
