import { lazy, Suspense, type ReactNode } from 'react';
import { Outlet } from 'react-router';
import { useGuard } from './guards.ts';
import { Page } from './Page.tsx';
import { usePageMetas } from './pageMeta.ts';

const SignIn = lazy(async () => ({ default: (await import('../connection/SignIn.tsx')).SignIn }));

/** Stands round each module's pages: their frame, and the guards that their routes declare. */
export function ModuleFrame(): ReactNode {
  const metas = usePageMetas();
  const verdict = metas.map(useGuard()).find((one) => one !== 'open');
  if (!verdict && metas.some(({ isWholePage }) => isWholePage)) return <Outlet />;
  // Signing in happens in place, so the address is kept and the page follows at once.
  const refusal = verdict === 'signIn' ? <SignIn /> : <p>{verdict?.reason}</p>;
  return <Page>{verdict ? <Suspense>{refusal}</Suspense> : <Outlet />}</Page>;
}
