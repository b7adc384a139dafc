import { replace } from 'react-router';
import { paths } from '../paths.ts';
import type { RouteModule } from '../RouteModule.ts';
import { notify } from '../notices.ts';
import { addProject, lastProject, listProjects } from '../storage/projects.ts';
import { firstProject } from './firstProject.ts';

export const projectsRoutes: RouteModule = [
  {
    index: true,
    handle: { isWholePage: true },
    async loader({ request }) {
      const { damaged, id = await addProject(firstProject()) } = await lastProject();
      if (damaged)
        notify({
          words: (text) => text('damaged.skipped', { name: damaged.name || text('projects.untitled') }),
          isLasting: true,
        });
      return replace(paths.project(id) + new URL(request.url).search);
    },
    element: null,
  },
  {
    path: paths.projects,
    handle: { title: 'projects.title', inMenu: true },
    loader: listProjects,
    lazy: async () => ({ Component: (await import('./ProjectsPage.tsx')).ProjectsPage }),
  },
  {
    path: `${paths.projects}/:id/damaged`,
    handle: { title: 'damaged.title' },
    async lazy() {
      const { DamagedPage, damageLoader } = await import('./DamagedPage.tsx');
      return { Component: DamagedPage, loader: damageLoader };
    },
  },
];
