import { useCallback, useEffect, useState, type ReactNode } from 'react';
import { Outlet, useNavigation, type RouteObject } from 'react-router';
import type { Capabilities } from '../../nodes/plans.ts';
import { NoticeBar } from '../../ui/NoticeBar.tsx';
import { useText } from '../../ui/useText.ts';
import { useAccount } from '../connection/account.ts';
import type { PageMeta, RouteModule } from '../RouteModule.ts';
import { ErrorPage, NotFoundPage } from './ErrorPage.tsx';
import { guardLoaders } from './guardLoaders.ts';
import { accessTo } from './guards.ts';
import { ModuleFrame } from './ModuleFrame.tsx';
import { MenuContext } from './Page.tsx';
import { notify, useNotice } from '../notices.ts';
import './shell.css';
import { useImport } from './useImport.ts';

/** The app's routes. Each module gets its own error boundary, so that an error in one does not take down the shell. */
export function joinModules(modules: RouteModule[], currentCapabilities: () => Capabilities): RouteObject[] {
  const menu = modules
    .flat()
    .flatMap(({ path, handle }: { path?: string; handle?: PageMeta }) =>
      path && handle?.inMenu ? [{ ...handle, path }] : [],
    );
  const isOpen = (meta: PageMeta): boolean =>
    accessTo(meta, currentCapabilities(), useAccount.getState()) === 'open';
  const framed = modules.map((routes) => ({
    Component: ModuleFrame,
    ErrorBoundary: ErrorPage,
    children: guardLoaders(routes, isOpen),
  }));
  const element = (
    <MenuContext value={menu}>
      <Shell />
    </MenuContext>
  );
  return [
    { element, HydrateFallback: Progress, children: [...framed, { path: '*', Component: NotFoundPage }] },
  ];
}

function Shell(): ReactNode {
  const dismiss = useCallback(() => notify(), []);
  return (
    <>
      {useNavigation().state === 'loading' && <Progress />}
      <Outlet />
      <FileDrop />
      <NoticeBar notice={useNotice()} onDismiss={dismiss} />
    </>
  );
}

function Progress(): ReactNode {
  return <div className="sl-progress" role="progressbar" aria-label={useText()('app.loading')} />;
}

/** Imports files that are dropped anywhere on the page. */
function FileDrop(): ReactNode {
  const text = useText();
  const importFile = useImport();
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      // Intercepted before a text field can insert the file's contents.
      event.preventDefault();
      event.stopPropagation();
      setOver(event.type === 'dragover');
      if (event.type === 'drop') [...event.dataTransfer.files].forEach((file) => importFile(file));
    };
    const listening = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      window.addEventListener(type, onDrag, { capture: true, signal: listening.signal });
    }
    return () => listening.abort();
  }, [importFile]);
  return isOver && <div className="sl-file-drop">{text('app.dropFile')}</div>;
}
