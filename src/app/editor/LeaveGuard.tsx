import type { ReactNode } from 'react';
import { useBlocker } from 'react-router';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { useText } from '../../ui/useText.ts';
import { paths } from '../paths.ts';
import type { Session } from '../storage/Session.ts';

/** Asks before a project is left whose changes could not be saved. */
export function LeaveGuard({ id, session }: { id: string; session: Session }): ReactNode {
  const text = useText();
  const blocker = useBlocker(
    ({ nextLocation }) =>
      session.isDirty &&
      session.saving.getState().status !== 'saving' &&
      !nextLocation.pathname.startsWith(paths.project(id)),
  );
  if (blocker.state !== 'blocked') return null;
  return (
    <Dialog title={text('app.leave')} onClose={() => blocker.reset()}>
      <div className="sl-form">
        <p>{text('app.leave.help')}</p>
        <div className="sl-actions">
          <Button look="primary" onClick={() => blocker.reset()}>
            {text('app.leave.stay')}
          </Button>
          <Button look="outlined" onClick={() => blocker.proceed()}>
            {text('app.leave.go')}
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
