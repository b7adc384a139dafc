import { paths } from '../paths.ts';
import type { RouteModule } from '../RouteModule.ts';

const pages = (): Promise<typeof import('./ReferencePages.tsx')> => import('./ReferencePages.tsx');

export const referenceRoutes: RouteModule = [
  {
    path: paths.reference,
    handle: { title: 'reference.title', inMenu: true },
    lazy: async () => ({ Component: (await pages()).ReferenceLayout }),
    children: [
      { index: true, lazy: async () => ({ Component: (await pages()).NodesPage }) },
      {
        path: paths.builtIns,
        handle: { title: 'reference.builtIns' },
        lazy: async () => ({ Component: (await pages()).BuiltInsPage }),
      },
    ],
  },
];
