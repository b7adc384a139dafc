import type { Route } from './Route.ts';

export const healthRoute: Route = {
  method: 'get',
  path: '/health',
  role: 'none',
  summary: 'Ask whether the server and its database are up',
  answers: { 200: 'Both are up' },
  async handle(call, { storage }) {
    await storage.database.selectFrom('schema_version').selectAll().execute();
    return call.json({ status: 'ok' });
  },
};
