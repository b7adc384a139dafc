import type { RouteObject } from 'react-router';
import { editorRoutes } from './editor/routes.ts';
import { projectsRoutes } from './projects/routes.ts';
import { ErrorPage, NotFoundPage } from './shell/ErrorPage.tsx';
import { Shell } from './shell/Shell.tsx';

const modules = [projectsRoutes, editorRoutes];

export const routes: RouteObject[] = [
  {
    Component: Shell,
    HydrateFallback: () => null,
    children: [
      { ErrorBoundary: ErrorPage, children: [...modules.flat(), { path: '*', Component: NotFoundPage }] },
    ],
  },
];
