import * as z from 'zod/mini';
import { exactJson } from '../../expression/data.ts';
import { checkRunnable } from './inputs.ts';
import { pageQuery, pageRequest, readValidBody, readSlug } from './readRequest.ts';
import type { Route } from './Route.ts';
import { schedulePageSchema, scheduleSchema } from './schemas.ts';

const settingSchema = z.strictObject({
  flow: z.optional(z.string()),
  cron: z.string().check(z.maxLength(200)),
  timezone: z.optional(z.string()),
  inputs: z.optional(z.looseObject({})),
});

export const scheduleRoutes: Route[] = [
  {
    method: 'get',
    path: '/projects/:slug/schedules',
    role: 'editor',
    summary: 'List the schedules of a project',
    query: pageQuery,
    responses: { 200: 'A page of schedules' },
    responseBody: schedulePageSchema,
    async handle(context, { storage }) {
      const { project } = await storage.projects.current(context.req.param('slug')!);
      return context.json(await storage.schedules.list(project, pageRequest(context)));
    },
  },
  {
    method: 'put',
    path: '/projects/:slug/schedules/:name',
    role: 'editor',
    summary: 'Add or replace a schedule',
    body: settingSchema,
    responses: { 200: 'The schedule, with its next due time' },
    responseBody: scheduleSchema,
    async handle(context, { storage, settings, types }) {
      const name = readSlug(context, 'name');
      const given = await readValidBody(context, settings.maxBody, settingSchema);
      const revision = await storage.projects.current(context.req.param('slug')!);
      const { flow = revision.parsed.flows[0]!.name, cron, timezone = 'UTC', inputs = {} } = given;
      checkRunnable(revision, flow, inputs, types);
      const { project } = revision;
      return context.json(
        await storage.schedules.put({ project, name, flow, cron, timezone, inputs: exactJson(inputs) }),
      );
    },
  },
  {
    method: 'delete',
    path: '/projects/:slug/schedules/:name',
    role: 'editor',
    summary: 'Delete a schedule',
    responses: { 204: 'It is deleted' },
    async handle(context, { storage }) {
      await storage.schedules.remove(context.req.param('slug')!, context.req.param('name')!);
      return context.body(null, 204);
    },
  },
];
