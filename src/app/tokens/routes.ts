import { paths } from '../paths.ts';
import type { RouteModule } from '../RouteModule.ts';

export const tokensRoutes: RouteModule = [
  {
    path: paths.tokens,
    handle: { title: 'tokens.title', inMenu: true, role: 'admin' },
    lazy: async () => ({ Component: (await import('./TokensPage.tsx')).TokensPage }),
  },
];
