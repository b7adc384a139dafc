import { useRef, type ReactNode } from 'react';
import { preview } from '../../expression/preview.ts';
import { isList, kindOf } from '../../expression/values.ts';
import { checkInput, inputTypes, isRequired, type Input, type InputType } from '../../nodes/inputs.ts';
import { onlyTypeOf, readInput } from '../../project/readInput.ts';
import { Button } from '../../ui/Button.tsx';
import { TextField } from '../../ui/Field.tsx';
import { useText, type Text } from '../../ui/useText.ts';
import { placeholderOf, typedAs } from './inputTexts.ts';
import { likelyValues } from './likelyValues.ts';
import './inputField.css';

const shortly = (value: unknown): string => preview(value, 40);

/** What the input takes, in words. */
function expectationOf(input: Input, text: Text): string {
  const { enum: options, format } = input.schema ?? {};
  if (options) return text('inputs.oneOf', { options: preview(options, 120).slice(1, -1) });
  const only = onlyTypeOf(input) ?? 'null';
  if (only === 'string' && format) return text('inputs.day');
  return text(`type.${only === 'null' ? 'any' : only === 'array' ? 'list' : only}`);
}

function readingOf(value: unknown, text: Text): string {
  if (value === null) return text('inputs.read.null');
  if (typeof value === 'boolean') return text(`inputs.read.${value}`);
  const kind =
    typeof value === 'string'
      ? 'string'
      : typeof value === 'number'
        ? 'number'
        : isList(value)
          ? 'list'
          : 'object';
  return text(`inputs.read.${kind}`, { value: shortly(value) });
}

function tryReading(typed: string, input: Input): { value?: unknown; thrown?: unknown } {
  try {
    const value = readInput(typed, input);
    checkInput(input, value);
    return { value };
  } catch (thrown) {
    return { thrown };
  }
}

/** One input of the Run form. It says how its text is read, and offers what was probably meant. */
export function InputField({
  input,
  typed,
  error,
  onChange,
  onChangeType,
}: {
  input: Input;
  typed: string;
  /** Why the form was refused. Until then, a text that does not fit may just be unfinished. */
  error: string | undefined;
  onChange: (typed: string) => void;
  /** Absent where the flow cannot be edited. */
  onChangeType: ((type: InputType) => void) | undefined;
}): ReactNode {
  const text = useText();
  const box = useRef<HTMLInputElement>(null);
  const { value, thrown } = typed === '' ? {} : tryReading(typed, input);
  const likely = thrown || typeof value === 'string' ? likelyValues(typed, input) : [];
  const hint = thrown
    ? text.thrown(thrown)
    : typed === ''
      ? expectationOf(input, text)
      : readingOf(value, text);
  const isUntyped = input.type === 'any' && !input.schema;
  const type = inputTypes.find((one) => isUntyped && one === kindOf(likely[0]));

  const use = (meant: unknown): void => {
    onChange(typedAs(meant, input));
    // The button goes away, and would take the focus with it.
    box.current?.focus();
  };
  return (
    <div>
      <TextField
        ref={box}
        label={input.name}
        hint={hint}
        isOptional={!isRequired(input)}
        placeholder={placeholderOf(input)}
        error={error ?? (likely.length > 0 ? hint : undefined)}
        severity={error === undefined ? 'warning' : 'error'}
        value={typed}
        onChange={onChange}
      />
      {likely.length > 0 && (
        <div className="sl-input-offers">
          {likely.map((meant) => (
            <Button key={shortly(meant)} look="outlined" onClick={() => use(meant)}>
              {text('inputs.use', { value: shortly(meant) })}
            </Button>
          ))}
          {type && onChangeType && (
            <Button
              look="outlined"
              onClick={() => {
                onChangeType(type);
                use(likely[0]);
              }}
            >
              {text('inputs.setType', { type: text(`type.${type}`) })}
            </Button>
          )}
        </div>
      )}
    </div>
  );
}
