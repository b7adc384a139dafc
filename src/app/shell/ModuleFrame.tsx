import { lazy, Suspense, useEffect, type ReactNode } from 'react';
import { Outlet, useMatches, useRevalidator } from 'react-router';
import { useText } from '../../ui/useText.ts';
import { NOT_LOADED } from './guardLoaders.ts';
import { useGuard } from './guards.ts';
import { Page } from './Page.tsx';
import { usePageMetas } from './pageMeta.ts';

const SignIn = lazy(async () => ({ default: (await import('../connection/SignIn.tsx')).SignIn }));

/** The layout route around each module: it draws the page frame and enforces the guards that the routes declare. */
export function ModuleFrame(): ReactNode {
  const text = useText();
  const metas = usePageMetas();
  const denial = metas.map(useGuard()).find((one) => one !== 'open');
  // A sign-in or a change of plan has just unlocked the page, and its loader has not run yet.
  const mustLoad = useMatches().some(({ loaderData }) => loaderData === NOT_LOADED) && !denial;
  const { revalidate } = useRevalidator();
  useEffect(() => {
    if (mustLoad) void revalidate();
  }, [mustLoad, revalidate]);
  if (mustLoad) return <Page>{null}</Page>;
  if (!denial && metas.some(({ isWholePage }) => isWholePage)) return <Outlet />;
  // Signing in happens in place, so the address is kept and the page follows at once.
  const refusal = denial === 'signIn' ? <SignIn /> : <p>{denial?.reason(text)}</p>;
  return <Page>{denial ? <Suspense>{refusal}</Suspense> : <Outlet />}</Page>;
}
