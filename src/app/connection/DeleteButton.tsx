import { useState, type ReactNode } from 'react';
import { Button } from '../../ui/Button.tsx';
import { FormDialog } from '../../ui/FormDialog.tsx';
import { callServer } from './callServer.ts';

interface DeleteButtonProps {
  label: string;
  consequence: string;
  path: string;
  onRemoved: () => unknown;
}

/** A button that deletes something on the server. It asks first, since there is no undo. */
export function DeleteButton({ label, consequence, path, onRemoved }: DeleteButtonProps): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const remove = async (): Promise<void> => {
    await callServer(path, { method: 'DELETE' });
    setAsking(false);
    onRemoved();
  };
  return (
    <>
      <Button look="outlined" onClick={() => setAsking(true)}>
        {label}
      </Button>
      {isAsking && (
        <FormDialog title={label} action={label} onSubmit={remove} onClose={() => setAsking(false)}>
          <p>{consequence}</p>
        </FormDialog>
      )}
    </>
  );
}
