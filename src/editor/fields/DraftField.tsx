import { useState, type ComponentProps, type ReactNode } from 'react';
import { TextField } from '../../ui/Field.tsx';
import { useText } from '../../ui/useText.ts';
import { useProblem } from './useProblem.tsx';

/** A text field whose `onChange` may throw to refuse a value. What was typed stays, with the reason, until it is left. */
export function DraftField({
  value,
  onChange,
  ...rest
}: ComponentProps<typeof TextField> & { name: string }): ReactNode {
  const text = useText();
  const problem = useProblem(rest.name);
  const [refused, setRefused] = useState<{ typed: string; error: string }>();
  const attempt = (typed: string): void => {
    try {
      onChange(typed);
      setRefused(undefined);
    } catch (thrown) {
      setRefused({ typed, error: text.thrown(thrown) });
    }
  };
  return (
    <TextField
      {...rest}
      {...(refused ? { error: refused.error } : problem)}
      value={refused?.typed ?? value}
      onChange={attempt}
      onBlur={() => setRefused(undefined)}
    />
  );
}
