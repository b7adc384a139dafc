import * as z from 'zod/mini';
import { healthRoute } from './healthRoute.ts';
import { openApiOf } from './openApi.ts';
import { projectRoutes } from './projectRoutes.ts';
import type { Route } from './Route.ts';
import { runRoutes } from './runRoutes.ts';
import { scheduleRoutes } from './scheduleRoutes.ts';
import { healthSchema } from './schemas.ts';
import { tokenRoutes } from './tokenRoutes.ts';

const MOST_DESCRIBED_PROJECTS = 10_000;

export const routes: Route[] = [
  // A balancer that is refused here would take a sound server out of service.
  { ...healthRoute, gives: healthSchema, isUnlimited: true },
  {
    method: 'get',
    path: '/openapi.json',
    role: 'none',
    summary: 'Get this description',
    answers: { 200: 'An OpenAPI 3.1 document' },
    gives: z.looseObject({ openapi: z.string(), info: z.looseObject({}), paths: z.looseObject({}) }),
    async handle(call, { storage, settings }) {
      const isHidden = settings.hideFlows && !call.get('token');
      const projects = isHidden
        ? []
        : (await storage.projects.list({ limit: MOST_DESCRIBED_PROJECTS })).items;
      return call.json(openApiOf(routes, projects, settings.version), 200, { vary: 'Authorization' });
    },
  },
  ...projectRoutes,
  ...runRoutes,
  ...scheduleRoutes,
  ...tokenRoutes,
];
