import { useState, type ReactNode, type SubmitEvent } from 'react';
import type { Token } from '../../protocol/serverApi.ts';
import { Button } from '../../ui/Button.tsx';
import { TextField } from '../../ui/Field.tsx';
import { useText } from '../../ui/useText.ts';
import { setAccount } from './account.ts';
import { fetchJson } from './callServer.ts';

export function SignIn(): ReactNode {
  const text = useText();
  const [typed, setTyped] = useState('');
  const [fault, setFault] = useState<string>();
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const secret = typed.trim();
    fetchJson<Token>('/me', { secret }).then(
      (token) => setAccount({ ...token, secret }),
      (thrown: unknown) => setFault(text.thrown(thrown)),
    );
  };
  return (
    <form className="sl-form sl-sheet" onSubmit={submit}>
      <TextField
        autoFocus
        required
        type="password"
        autoComplete="current-password"
        label={text('account.token')}
        hint={text('account.help')}
        error={fault}
        value={typed}
        onChange={setTyped}
      />
      <div className="sl-actions">
        <Button look="primary" type="submit">
          {text('account.signIn')}
        </Button>
      </div>
    </form>
  );
}
