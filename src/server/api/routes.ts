import { healthRoute } from './healthRoute.ts';
import { openApiOf } from './openApi.ts';
import { projectRoutes } from './projectRoutes.ts';
import type { Route } from './Route.ts';
import { runRoutes } from './runRoutes.ts';
import { scheduleRoutes } from './scheduleRoutes.ts';
import { tokenRoutes } from './tokenRoutes.ts';

const MOST_DESCRIBED_PROJECTS = 10_000;

export const routes: Route[] = [
  healthRoute,
  {
    method: 'get',
    path: '/openapi.json',
    role: 'none',
    summary: 'Get this description',
    answers: { 200: 'An OpenAPI 3.1 document' },
    async handle(call, { storage, settings }) {
      const { items } = await storage.projects.list({ limit: MOST_DESCRIBED_PROJECTS });
      return call.json(openApiOf(routes, items, settings.version));
    },
  },
  ...projectRoutes,
  ...runRoutes,
  ...scheduleRoutes,
  ...tokenRoutes,
];
