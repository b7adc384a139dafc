import { useEffect, useState, type ReactNode } from 'react';
import { createBrowserRouter } from 'react-router';
import { RouterProvider } from 'react-router/dom';
import { Extended, useLatest, type Extension } from '../editor/Extension.tsx';
import { directionOf, localeFor } from '../ui/locales.ts';
import { Root, type Appearance } from '../ui/Root.tsx';
import { builtInModules } from './modules.ts';
import type { RouteModule } from './RouteModule.ts';
import { PlanPinnedContext, takeLanguageFromUrl, useSettings } from './settings/settings.ts';
import { joinModules } from './shell/Shell.tsx';
import { guardUnsavedWork } from './storage/projects.ts';

/** A `plan` is fixed: Settings cannot change it. `locale` and `theme` are defaults, which the user can override. */
export interface SteplineAppProps extends Extension, Appearance {
  /** Such as `/tools/flows`. */
  basePath?: string;
  /** More pages: lists of React Router's routes. Like `basePath`, they are read once. */
  modules?: RouteModule[];
}

/** The whole application, with its routes and its storage. It takes over the page's address, title and language. */
export function SteplineApp({
  basePath,
  modules = [],
  nodes,
  plan,
  propertyEditors,
  ...appearance
}: SteplineAppProps): ReactNode {
  const [router, setRouter] = useState<ReturnType<typeof createBrowserRouter>>();
  const [first] = useState({ basePath, modules });
  const settings = useSettings();
  const capabilities = useLatest({ nodes, plan: plan ?? settings.plan });
  // The router is not created during render: it runs its loaders at once, and on a first visit one creates a project.
  useEffect(() => {
    takeLanguageFromUrl();
    let made: typeof router;
    const timer = setTimeout(() =>
      setRouter(
        (made = createBrowserRouter(
          joinModules([...builtInModules, ...first.modules], () => capabilities.current),
          { basename: first.basePath?.replace(/\/$/, '') },
        )),
      ),
    );
    return () => {
      clearTimeout(timer);
      made?.dispose();
    };
  }, [first, capabilities]);
  useEffect(() => guardUnsavedWork(), []);

  const locale = localeFor(settings.locale ?? appearance.locale);
  useEffect(() => {
    Object.assign(document.documentElement, { lang: locale, dir: directionOf(locale) });
  }, [locale]);

  return (
    <Root locale={locale} theme={settings.theme ?? appearance.theme}>
      <Extended {...{ nodes, propertyEditors }} plan={plan ?? settings.plan}>
        <PlanPinnedContext value={plan !== undefined}>
          {router && <RouterProvider router={router} />}
        </PlanPinnedContext>
      </Extended>
    </Root>
  );
}
