import { paths } from '../paths.ts';
import type { RouteModule } from '../RouteModule.ts';

export const runsRoutes: RouteModule = [
  {
    path: paths.runs,
    handle: { title: 'runs.title', inMenu: true, role: 'editor' },
    children: [
      { index: true, lazy: async () => ({ Component: (await import('./RunsPage.tsx')).RunsPage }) },
      {
        path: ':id',
        handle: { title: 'runs.one' },
        lazy: async () => ({ Component: (await import('./RunPage.tsx')).RunPage }),
      },
    ],
  },
];
