import type { KeyboardEvent, ReactNode } from 'react';
import { preview } from '../../expression/preview.ts';
import type { ControlProps } from '../../ui/Field.tsx';
import { useText } from '../../ui/useText.ts';

interface ChoiceBoxProps extends ControlProps {
  options: unknown[];
  value: unknown;
  /** What holds when nothing is chosen. */
  fallback: unknown;
  onChange: (value: unknown) => void;
}

/** Enter confirms a dialog from here, as it does from a text box. */
function confirmOnEnter(event: KeyboardEvent<HTMLSelectElement>): void {
  const { form } = event.currentTarget;
  if (event.key !== 'Enter' || !form?.closest('.sl-dialog')) return;
  event.preventDefault();
  form.requestSubmit();
}

/** A value that is not among the options is added to them, so that showing it does not change it. */
export function ChoiceBox({ options, value, fallback, onChange, ...control }: ChoiceBoxProps): ReactNode {
  const text = useText();
  const chosen = JSON.stringify(value) ?? '';
  const offered = new Map([...options, value].map((option) => [JSON.stringify(option) ?? '', option]));
  offered.delete('');
  const isPlain = [...offered.values()].every((option) => typeof option === 'string');
  const wordsFor = (option: unknown): string => {
    if (typeof option === 'boolean') return text(`forms.${option}`);
    return isPlain && typeof option === 'string' && option !== '' ? option : preview(option, 60);
  };
  return (
    <select
      className="sl-input"
      {...control}
      value={chosen}
      onChange={({ target }) => onChange(offered.get(target.value))}
      onKeyDown={confirmOnEnter}
    >
      <option value="">{fallback === undefined ? '' : `(${wordsFor(fallback)})`}</option>
      {[...offered].map(([json, option]) => (
        <option key={json} value={json}>
          {wordsFor(option)}
        </option>
      ))}
    </select>
  );
}
