import * as z from 'zod/mini';
import { healthRoute } from './healthRoute.ts';
import { openApiOf } from './openApi.ts';
import { projectRoutes } from './projectRoutes.ts';
import type { Route } from './Route.ts';
import { runRoutes } from './runRoutes.ts';
import { scheduleRoutes } from './scheduleRoutes.ts';
import { healthSchema } from './schemas.ts';
import { tokenRoutes } from './tokenRoutes.ts';

const MAX_DESCRIBED_PROJECTS = 10_000;

export const routes: Route[] = [
  // A load balancer that was rate-limited here would take a healthy server out of service.
  { ...healthRoute, responseBody: healthSchema, isUnlimited: true },
  {
    method: 'get',
    path: '/openapi.json',
    role: 'none',
    summary: 'Get this description',
    responses: { 200: 'An OpenAPI 3.1 document' },
    responseBody: z.looseObject({ openapi: z.string(), info: z.looseObject({}), paths: z.looseObject({}) }),
    async handle(context, { storage, settings }) {
      const isHidden = settings.hideFlows && !context.get('token');
      const projects = isHidden ? [] : (await storage.projects.list({ limit: MAX_DESCRIBED_PROJECTS })).items;
      return context.json(openApiOf(routes, projects, settings.version), 200, { vary: 'Authorization' });
    },
  },
  ...projectRoutes,
  ...runRoutes,
  ...scheduleRoutes,
  ...tokenRoutes,
];
