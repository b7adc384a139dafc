import { useId, type ComponentProps, type ReactNode } from 'react';
import { Message } from './Message.tsx';
import { useText } from './useText.ts';

export interface FieldProps {
  label: string;
  hint?: string;
  isOptional?: boolean;
  /** Its label is for screen readers only. */
  isCompact?: boolean;
  /** An error or a warning, shown instead of the hint. */
  error?: string;
  severity?: 'error' | 'warning' | 'hint';
  /** Stands under the error: what can be done about it, and further ones. */
  below?: ReactNode;
}

/** The props that link a control to its label and its hint or error. */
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
  isCompact,
  error,
  severity = 'error',
  below,
  children,
}: FieldProps & { children: (control: ControlProps) => ReactNode }): ReactNode {
  const id = useId();
  const text = useText();
  return (
    <div className="sl-field" data-severity={error === undefined ? undefined : severity}>
      <div className="sl-field-head" data-unseen={isCompact || undefined}>
        <label id={`${id}-label`} htmlFor={id}>
          <bdi>{label}</bdi>
        </label>
        {isOptional && <span>{text('field.optional')}</span>}
      </div>
      {children({
        id,
        'aria-labelledby': `${id}-label`,
        'aria-describedby': `${id}-note`,
        'aria-invalid': error !== undefined && severity === 'error',
      })}
      <p id={`${id}-note`} className="sl-field-note" aria-live="polite">
        <Message>{error ?? hint}</Message>
      </p>
      {below}
    </div>
  );
}

type FieldPropsFor<Tag extends 'input' | 'select'> = FieldProps &
  Omit<ComponentProps<Tag>, 'onChange'> & { value: string; onChange: (value: string) => void };

export function TextField({
  label,
  hint,
  isOptional,
  error,
  severity,
  below,
  onChange,
  ...input
}: FieldPropsFor<'input'>): ReactNode {
  return (
    <Field {...{ label, hint, isOptional, error, severity, below }}>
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

/** A value that is not among the options is added to them, so that rendering never changes it. */
export function SelectField({
  label,
  hint,
  error,
  severity,
  below,
  options,
  onChange,
  ...select
}: FieldPropsFor<'select'> & { options: [value: string, label: string][] }): ReactNode {
  const offered = options.some(([value]) => value === select.value)
    ? options
    : [[select.value, select.value], ...options];
  return (
    <Field {...{ label, hint, error, severity, below }}>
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
