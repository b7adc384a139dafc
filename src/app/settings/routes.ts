import { paths } from '../paths.ts';
import type { RouteModule } from '../RouteModule.ts';

export const settingsRoutes: RouteModule = [
  {
    path: paths.settings,
    handle: { title: 'settings.title', inMenu: true },
    lazy: async () => ({ Component: (await import('./SettingsPage.tsx')).SettingsPage }),
  },
];
