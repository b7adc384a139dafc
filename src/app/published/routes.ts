import { projectLoader } from '../editor/routes.ts';
import { paths } from '../paths.ts';
import type { RouteModule } from '../RouteModule.ts';

export const publishedRoutes: RouteModule = [
  {
    path: `${paths.projects}/:id/publish`,
    handle: { title: 'publish.title', role: 'editor' },
    loader: projectLoader,
    lazy: async () => ({ Component: (await import('./PublishPage.tsx')).PublishPage }),
  },
  {
    path: paths.published,
    handle: { title: 'published.title', inMenu: true, role: 'editor' },
    children: [
      { index: true, lazy: async () => ({ Component: (await import('./PublishedPage.tsx')).PublishedPage }) },
      {
        path: ':slug',
        handle: { title: 'published.endpoints' },
        lazy: async () => ({ Component: (await import('./EndpointsPage.tsx')).EndpointsPage }),
      },
    ],
  },
];
