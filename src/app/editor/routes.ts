import { data, type LoaderFunctionArgs } from 'react-router';
import { paths } from '../paths.ts';
import type { RouteModule } from '../RouteModule.ts';
import { openProject } from '../storage/projects.ts';
import type { Session } from '../storage/Session.ts';

export async function projectLoader({ params }: LoaderFunctionArgs): Promise<Session> {
  const session = await openProject(params.id!);
  if (!session) throw data(null, { status: 404 });
  return session;
}

export const editorRoutes: RouteModule = [
  {
    path: `${paths.projects}/:id`,
    handle: { isWholePage: true },
    loader: projectLoader,
    shouldRevalidate: ({ currentParams, nextParams }) => currentParams.id !== nextParams.id,
    lazy: async () => ({ Component: (await import('./EditorPage.tsx')).EditorPage }),
    children: [
      { index: true, element: null },
      { path: 'flows/:flow', element: null },
    ],
  },
];
