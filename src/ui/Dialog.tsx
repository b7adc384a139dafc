import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { IconButton } from './Button.tsx';
import { useLayer } from './Root.tsx';
import { useText } from './useText.ts';

interface DialogProps {
  title: string;
  isWide?: boolean;
  onClose: () => void;
  children: ReactNode;
}

/** A modal dialog that is open for as long as it is rendered. */
export function Dialog({ title, isWide, onClose, children }: DialogProps): ReactNode {
  const text = useText();
  const [opener] = useState(document.activeElement);
  const giveFocusBack = (event: Event): void => {
    event.preventDefault();
    // Restore the focus only if the dialog's action has not moved it elsewhere.
    if (document.activeElement === document.body && opener instanceof HTMLElement)
      opener.focus({ preventScroll: true });
  };
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal container={useLayer()}>
        <Radix.Overlay className="sl-overlay" />
        <Radix.Content
          className="sl-dialog"
          data-wide={isWide}
          aria-describedby={undefined}
          onCloseAutoFocus={giveFocusBack}
        >
          <Radix.Title>{title}</Radix.Title>
          {children}
          <IconButton icon={X} label={text('common.close')} onClick={onClose} />
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
