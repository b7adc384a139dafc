import { useState, type ReactNode } from 'react';
import { SteplineError } from '../../../errors/SteplineError.ts';
import { literalIn } from '../../../expression/literalIn.ts';
import { isDay } from '../../../nodes/findMisfit.ts';
import type { StoredInput } from '../../../nodes/inputs.ts';
import { parseJson } from '../../../project/json.ts';
import { Field } from '../../../ui/Field.tsx';
import { FormDialog } from '../../../ui/FormDialog.tsx';
import { useText } from '../../../ui/useText.ts';
import { Checkbox } from '../../fields/Checkbox.tsx';
import { faultText } from '../../forms/faultText.ts';
import { spellJson } from '../../forms/jsonView.ts';
import { defaultSource } from './defaultSource.ts';
import { withSchema } from './schemaKinds.ts';
import { schemaOfExample } from './schemaOfExample.ts';

/** Also takes what an expression would write, with keys that have no quotes, and a day with none. */
function readExample(typed: string): unknown {
  if (isDay(typed.trim())) return typed.trim();
  try {
    return parseJson(typed);
  } catch (thrown) {
    const value =
      thrown instanceof SteplineError && thrown.code === 'json-syntax' ? literalIn(typed) : undefined;
    if (value === undefined) throw thrown;
    return value;
  }
}

export interface InputDialogProps {
  input: StoredInput;
  onChange: (input: StoredInput) => void;
  onClose: () => void;
}

/** Makes an input's type and schema from an example. It starts with the default, which often is one. */
export function ExampleDialog({ input, onChange, onClose }: InputDialogProps): ReactNode {
  const text = useText();
  const [typed, setTyped] = useState(() => spellJson(literalIn(input.default)));
  const [isDefault, setIsDefault] = useState(false);
  const [error, setError] = useState<string>();
  const submit = (): void => {
    try {
      const example = readExample(typed);
      const changed = withSchema(input, { ...schemaOfExample(example) });
      onChange(isDefault ? { ...changed, default: defaultSource(example, text) } : changed);
      onClose();
    } catch (thrown) {
      setError(faultText(thrown, text));
    }
  };
  return (
    <FormDialog
      title={text('schema.fromExample')}
      action={text('tests.save')}
      onSubmit={submit}
      onClose={onClose}
    >
      <Field label={text('schema.example', { name: input.name })} error={error}>
        {(control) => (
          <textarea
            className="sl-input sl-json"
            dir="ltr"
            spellCheck={false}
            required
            data-own-undo
            placeholder={'[{ "item": "Tea", "price": 4.5, "due": "2027-01-31" }]'}
            {...control}
            value={typed}
            onFocus={({ target }) => error === undefined && target.select()}
            onChange={({ target }) => {
              setTyped(target.value);
              setError(undefined);
            }}
          />
        )}
      </Field>
      <Checkbox label={text('schema.asDefault')} isChecked={isDefault} onChange={setIsDefault} />
    </FormDialog>
  );
}
