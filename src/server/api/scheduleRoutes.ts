import * as z from 'zod/mini';
import { exactJson } from '../../expression/data.ts';
import { checkCall } from './inputs.ts';
import { pageQuery, pageRequest, shapedBody, slugIn } from './reading.ts';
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
    answers: { 200: 'A page of schedules' },
    gives: schedulePageSchema,
    async handle(call, { storage }) {
      const { project } = await storage.projects.current(call.req.param('slug')!);
      return call.json(await storage.schedules.list(project, pageRequest(call)));
    },
  },
  {
    method: 'put',
    path: '/projects/:slug/schedules/:name',
    role: 'editor',
    summary: 'Add or replace a schedule',
    body: settingSchema,
    answers: { 200: 'The schedule, with its next due time' },
    gives: scheduleSchema,
    async handle(call, { storage, settings, types }) {
      const name = slugIn(call, 'name');
      const given = await shapedBody(call, settings.maxBody, settingSchema);
      const revision = await storage.projects.current(call.req.param('slug')!);
      const { flow = revision.parsed.flows[0]!.name, cron, timezone = 'UTC', inputs = {} } = given;
      checkCall(revision, flow, inputs, types);
      const { project } = revision;
      return call.json(
        await storage.schedules.put({ project, name, flow, cron, timezone, inputs: exactJson(inputs) }),
      );
    },
  },
  {
    method: 'delete',
    path: '/projects/:slug/schedules/:name',
    role: 'editor',
    summary: 'Delete a schedule',
    answers: { 204: 'It is deleted' },
    async handle(call, { storage }) {
      await storage.schedules.remove(call.req.param('slug')!, call.req.param('name')!);
      return call.body(null, 204);
    },
  },
];
