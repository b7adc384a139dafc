import { replace } from 'react-router';
import { paths } from '../paths.ts';
import type { RouteModule } from '../RouteModule.ts';
import { addProject, lastProject, listProjects } from '../storage/projects.ts';
import { firstProject } from './firstProject.ts';

export const projectsRoutes: RouteModule = [
  {
    index: true,
    handle: { isWholePage: true },
    async loader({ request }) {
      const id = (await lastProject()) ?? (await addProject(firstProject()));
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
];
