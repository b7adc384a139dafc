import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { SteplineError } from '../../errors/SteplineError.ts';
import { Button } from '../../ui/Button.tsx';
import { Message } from '../../ui/Message.tsx';
import { useText } from '../../ui/useText.ts';
import { faultText } from './faultText.ts';
import { focusInside } from './focusInside.ts';

/** A fault in a part that is folded or on another page, and the way to it. */
export function UnseenFault({ fault, show }: { fault: SteplineError; show: () => void }): ReactNode {
  const text = useText();
  const reveal = (group: Element | null): void => {
    flushSync(show);
    focusInside(group?.querySelector('[data-misfit], .sl-unseen-fault') ?? group);
  };
  return (
    <div className="sl-unseen-fault">
      <p className="sl-field-note">
        <Message>{faultText(fault, text)}</Message>
      </p>
      <Button look="outlined" onClick={({ currentTarget }) => reveal(currentTarget.closest('.sl-group'))}>
        {text('forms.show')}
      </Button>
    </div>
  );
}
