import { Suspense, useEffect, type ReactNode } from 'react';
import { useBlocker } from 'react-router';
import { useStore } from 'zustand';
import { Button } from '../../ui/Button.tsx';
import { lazyComponent } from '../../ui/lazyComponent.ts';
import { useText } from '../../ui/useText.ts';
import { paths } from '../paths.ts';
import type { Session } from '../storage/Session.ts';

const Dialog = lazyComponent(async () => (await import('../../ui/Dialog.tsx')).Dialog);

/** Saves before the user navigates away from a project, and asks for confirmation if saving fails. */
export function LeaveGuard({ id, session }: { id: string; session: Session }): ReactNode {
  const text = useText();
  const blocker = useBlocker(
    ({ nextLocation }) => session.isDirty && !nextLocation.pathname.startsWith(paths.project(id)),
  );
  const status = useStore(session.saving, (state) => state.status);
  useEffect(() => {
    if (blocker.state !== 'blocked') return;
    if (status === 'saving') void session.save();
    else if (status === 'saved') blocker.proceed();
  }, [blocker, status, session]);
  if (blocker.state !== 'blocked' || status === 'saving' || status === 'saved') return null;
  return (
    <Suspense>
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
    </Suspense>
  );
}
