import type { ReactNode } from 'react';
import { preview } from '../../expression/preview.ts';
import { Button } from '../../ui/Button.tsx';
import { useText } from '../../ui/useText.ts';

interface OffersProps {
  values: unknown[];
  onChoose: (value: unknown) => void;
  children?: ReactNode;
}

/** A button for each value that was probably meant. */
export function Offers({ values, onChoose, children }: OffersProps): ReactNode {
  const text = useText();
  if (values.length === 0) return null;
  return (
    <div className="sl-input-offers">
      {values.map((value, index) => (
        <Button key={index} look="outlined" onClick={() => onChoose(value)}>
          {text('inputs.use', { value: preview(value, 40) })}
        </Button>
      ))}
      {children}
    </div>
  );
}
