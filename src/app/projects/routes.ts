import { replace, type RouteObject } from 'react-router';
import { examples } from '../examples.ts';
import { paths } from '../paths.ts';
import { addProject, lastProject, listProjects } from '../storage/projects.ts';

export const projectsRoutes: RouteObject[] = [
  {
    index: true,
    async loader({ request }) {
      const id = (await lastProject()) ?? (await addProject(examples()[0]!));
      return replace(paths.project(id) + new URL(request.url).search);
    },
    element: null,
  },
  {
    path: paths.projects,
    loader: listProjects,
    lazy: { Component: async () => (await import('./ProjectsPage.tsx')).ProjectsPage },
  },
];
