import { Plus } from 'lucide-react';
import { useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { Button } from '../../ui/Button.tsx';
import { useText } from '../../ui/useText.ts';
import { focusInside } from './focusInside.ts';

interface AddKeyProps {
  onAdd: (key: string) => void;
  /** Where the field of that key then is. */
  fieldsAround: () => Element | null | undefined;
}

/** A button that turns into a box for the name of a new key. Enter and Tab go on to that key's field. */
export function AddKey({ onAdd, fieldsAround }: AddKeyProps): ReactNode {
  const text = useText();
  const [typed, setTyped] = useState<string>();
  const button = useRef<HTMLButtonElement>(null);
  if (typed === undefined)
    return (
      <Button ref={button} icon={Plus} onClick={() => setTyped('')}>
        {text('forms.addKey')}
      </Button>
    );
  const key = typed.trim();
  const add = (): void => {
    setTyped(undefined);
    if (key !== '') onAdd(key);
  };
  const goOn = (event: KeyboardEvent): void => {
    const isOnward = event.key === 'Enter' || (event.key === 'Tab' && !event.shiftKey);
    if (event.nativeEvent.isComposing || !isOnward) return;
    event.preventDefault();
    flushSync(add);
    const fields = [...(fieldsAround()?.querySelectorAll<HTMLElement>('[data-key]') ?? [])];
    const field = fields.find(({ dataset }) => dataset.key === key);
    if (field) focusInside(field);
    else button.current?.focus();
  };
  return (
    <input
      autoFocus
      className="sl-input"
      dir="auto"
      autoCapitalize="off"
      spellCheck={false}
      aria-label={text('forms.key')}
      placeholder={text('forms.key')}
      value={typed}
      onChange={({ target }) => setTyped(target.value)}
      onKeyDown={goOn}
      onBlur={add}
    />
  );
}
