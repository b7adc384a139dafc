import { useState, type ReactNode, type SubmitEvent } from 'react';
import { Button } from './Button.tsx';
import { Dialog } from './Dialog.tsx';
import { TextField } from './Field.tsx';
import { useText } from './useText.ts';

interface NameDialogProps {
  title: string;
  action: string;
  initial?: string;
  hint?: string;
  /** It throws to refuse the name. The reason is shown, and the dialog stays open. */
  onName: (name: string) => void;
  onClose: () => void;
}

export function NameDialog({
  title,
  action,
  initial = '',
  hint,
  onName,
  onClose,
}: NameDialogProps): ReactNode {
  const text = useText();
  const [name, setName] = useState(initial);
  const [fault, setFault] = useState<string>();
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    try {
      onName(name.trim());
      onClose();
    } catch (thrown) {
      setFault(text.thrown(thrown));
    }
  };
  return (
    <Dialog title={title} onClose={onClose}>
      <form className="sl-form" onSubmit={submit}>
        <TextField label={text('field.name')} value={name} onChange={setName} hint={hint} fault={fault} />
        <div className="sl-actions">
          <Button look="outlined" onClick={onClose}>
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
