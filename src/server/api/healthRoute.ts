import type { Route } from './Route.ts';

export const healthRoute: Route = {
  method: 'get',
  path: '/health',
  role: 'none',
  summary: 'Ask whether a run could be accepted and would be run',
  responses: { 200: 'The database takes writes, and the queue works' },
  async handle(context, { health }) {
    await health.check();
    return context.json({ status: 'ok' });
  },
};
