import { paths } from '../paths.ts';
import type { RouteModule } from '../RouteModule.ts';

export const accountRoutes: RouteModule = [
  {
    path: paths.account,
    handle: { title: 'account.title', inMenu: true, needsServer: true },
    lazy: async () => ({ Component: (await import('./AccountPage.tsx')).AccountPage }),
  },
];
