import type { ReactNode } from 'react';
import { Button } from '../../ui/Button.tsx';
import { useText } from '../../ui/useText.ts';
import { setAccount, useAccount } from '../connection/account.ts';
import { SignIn } from '../connection/SignIn.tsx';

export function AccountPage(): ReactNode {
  const text = useText();
  const account = useAccount();
  if (!account) return <SignIn />;
  return (
    <div className="sl-form sl-sheet">
      <p>{text('account.holder', { name: account.name })}</p>
      <p className="sl-muted">{text(`role.${account.role}`)}</p>
      <div className="sl-actions">
        <Button look="outlined" onClick={() => setAccount(undefined)}>
          {text('account.signOut')}
        </Button>
      </div>
    </div>
  );
}
