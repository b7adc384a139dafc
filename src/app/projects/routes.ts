import { replace, type RouteObject } from 'react-router';
import { firstProject } from '../examples.ts';
import { paths } from '../paths.ts';
import { addProject, lastProject, listProjects } from '../storage/projects.ts';

export const projectsRoutes: RouteObject[] = [
  {
    index: true,
    async loader({ request }) {
      const id = (await lastProject()) ?? (await addProject(firstProject()));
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
