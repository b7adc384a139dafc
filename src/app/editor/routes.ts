import { data, replace, type LoaderFunctionArgs } from 'react-router';
import { paths } from '../paths.ts';
import type { RouteModule } from '../RouteModule.ts';
import { openProject } from '../storage/projects.ts';
import { DamagedProject } from '../storage/readStored.ts';
import type { Session } from '../storage/Session.ts';

export async function projectLoader({ params }: LoaderFunctionArgs): Promise<Session> {
  const session = await openProject(params.id!).catch((thrown: unknown) => {
    throw thrown instanceof DamagedProject ? replace(paths.damaged(params.id!)) : thrown;
  });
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
