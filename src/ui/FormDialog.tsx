import { useState, type ComponentProps, type ReactNode, type SubmitEvent } from 'react';
import { Button } from './Button.tsx';
import { Dialog } from './Dialog.tsx';
import { Message } from './Message.tsx';
import { useText } from './useText.ts';

interface FormDialogProps extends ComponentProps<typeof Dialog> {
  action: string;
  /** Must close the dialog on success. If it throws, the error is shown and the dialog stays open. */
  onSubmit: () => void | Promise<void>;
}

/** A dialog with fields, Cancel and one action. */
export function FormDialog({ action, onSubmit, children, ...dialog }: FormDialogProps): ReactNode {
  const text = useText();
  const [error, setError] = useState<string>();
  const [isBusy, setBusy] = useState(false);
  const submit = async (event: SubmitEvent): Promise<void> => {
    event.preventDefault();
    if (isBusy) return;
    setBusy(true);
    try {
      await onSubmit();
      setError(undefined);
    } catch (thrown) {
      setError(text.thrown(thrown));
    }
    setBusy(false);
  };
  return (
    <Dialog {...dialog}>
      <form className="sl-form" onSubmit={(event) => void submit(event)}>
        {children}
        {error !== undefined && (
          <p className="sl-fault" role="alert">
            <Message>{error}</Message>
          </p>
        )}
        <div className="sl-actions">
          <Button look="outlined" onClick={dialog.onClose}>
            {text('common.cancel')}
          </Button>
          <Button look="primary" type="submit">
            {action}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
