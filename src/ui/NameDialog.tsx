import { useState, type ReactNode } from 'react';
import { TextField } from './Field.tsx';
import { FormDialog } from './FormDialog.tsx';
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
  const [error, setError] = useState<string>();
  const submit = (): void => {
    try {
      onName(name.trim());
      onClose();
    } catch (thrown) {
      setError(text.thrown(thrown));
    }
  };
  return (
    <FormDialog {...{ title, action, onClose }} onSubmit={submit}>
      <TextField label={text('field.name')} value={name} onChange={setName} hint={hint} error={error} />
    </FormDialog>
  );
}
