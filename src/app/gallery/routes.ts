import { paths } from '../paths.ts';
import type { RouteModule } from '../RouteModule.ts';

export const galleryRoutes: RouteModule = [
  {
    path: paths.examples,
    handle: { title: 'examples.title', inMenu: true },
    lazy: async () => ({ Component: (await import('./GalleryPage.tsx')).GalleryPage }),
  },
];
