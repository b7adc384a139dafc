import { useId, useState, type ReactNode } from 'react';
import { Message } from '../../../ui/Message.tsx';
import { useText } from '../../../ui/useText.ts';
import { faultText } from '../../forms/faultText.ts';

interface HeldBoxProps {
  label: string;
  value: string;
  isJson?: boolean;
  /** May throw to refuse the text. It is called once more when the box is left. */
  onChange: (typed: string, isFinal: boolean) => void;
}

/**
 * A text box with no visible label, whose text is stored in another spelling. What is typed stays as it is until the
 * box is left, and after that too if it was refused.
 */
export function HeldBox({ label, value, isJson, onChange }: HeldBoxProps): ReactNode {
  const id = useId();
  const text = useText();
  const [held, setHeld] = useState<{ typed: string; error?: string; stored?: string }>();
  // The first value after a keystroke is that keystroke's doing. A later one is an undo, which the box has to show.
  if (held && held.stored === undefined) setHeld({ ...held, stored: value });
  else if (held && held.stored !== value) setHeld(undefined);
  const attempt = (typed: string, isFinal: boolean): void => {
    try {
      onChange(typed, isFinal);
      setHeld(isFinal ? undefined : { typed });
    } catch (thrown) {
      setHeld({ typed, error: faultText(thrown, text) });
    }
  };
  const Box = isJson ? 'textarea' : 'input';
  return (
    <div className="sl-field" data-severity={held?.error && 'error'}>
      <Box
        className={isJson ? 'sl-input sl-json' : 'sl-input'}
        dir={isJson ? 'ltr' : 'auto'}
        autoCapitalize="off"
        autoComplete="off"
        spellCheck={false}
        aria-label={label}
        aria-describedby={id}
        aria-invalid={held?.error !== undefined}
        value={held?.typed ?? value}
        onChange={({ target }) => attempt(target.value, false)}
        onBlur={() => held && attempt(held.typed, true)}
      />
      <p id={id} className="sl-field-note" aria-live="polite">
        <Message>{held?.error}</Message>
      </p>
    </div>
  );
}
