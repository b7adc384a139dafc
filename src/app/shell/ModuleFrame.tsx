import { lazy, Suspense, useEffect, type ReactNode } from 'react';
import { Outlet, useMatches, useRevalidator } from 'react-router';
import { useText } from '../../ui/useText.ts';
import { NOT_LOADED } from './guardLoaders.ts';
import { useGuard } from './guards.ts';
import { Page } from './Page.tsx';
import { usePageMetas } from './pageMeta.ts';

const SignIn = lazy(async () => ({ default: (await import('../connection/SignIn.tsx')).SignIn }));

/** Stands round each module's pages: their frame, and the guards that their routes declare. */
export function ModuleFrame(): ReactNode {
  const text = useText();
  const metas = usePageMetas();
  const verdict = metas.map(useGuard()).find((one) => one !== 'open');
  // The page has just been opened by a sign-in or a change of plan, and its loader has yet to run.
  const mustLoad = useMatches().some(({ loaderData }) => loaderData === NOT_LOADED) && !verdict;
  const { revalidate } = useRevalidator();
  useEffect(() => {
    if (mustLoad) void revalidate();
  }, [mustLoad, revalidate]);
  if (mustLoad) return <Page>{null}</Page>;
  if (!verdict && metas.some(({ isWholePage }) => isWholePage)) return <Outlet />;
  // Signing in happens in place, so the address is kept and the page follows at once.
  const refusal = verdict === 'signIn' ? <SignIn /> : <p>{verdict?.reason(text)}</p>;
  return <Page>{verdict ? <Suspense>{refusal}</Suspense> : <Outlet />}</Page>;
}
