import { Hono } from 'hono';
import { includesRole } from '../../protocol/serverApi.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { log } from '../log.ts';
import type { Service } from '../Service.ts';
import { Intake } from './Intake.ts';
import { problemResponse } from './problems.ts';
import { RateLimit } from './RateLimit.ts';
import type { ApiSettings, Call, Environment, Route } from './Route.ts';
import { routes } from './routes.ts';

/** A minute's requests from one address that bring no valid token. */
const STRANGERS_RATE = 1200;

type Handler = Pick<Route, 'role' | 'isUnlimited' | 'handle'>;

/** A misspelt filter, or an input in the query, would else be ignored in silence. */
function checkingQuery({ query = {}, role, handle }: Route): Route['handle'] {
  return (call, api) => {
    // A monitor may add what it likes to the open routes.
    const path =
      role === 'none' ? undefined : Object.keys(call.req.query()).find((name) => !Object.hasOwn(query, name));
    if (path !== undefined) throw new SteplineError('request-key', { path: `?${path}` });
    return handle(call, api);
  };
}

/** Everything under `/api`. */
export function apiApp(service: Service, settings: ApiSettings): Hono<Environment> {
  const api = { ...service, settings, intake: new Intake(service, settings.maxQueue) };
  const [holders, strangers] = [new RateLimit(settings.maxRate), new RateLimit(STRANGERS_RATE)];

  async function admit(call: Call, { role: needed, isUnlimited }: Handler): Promise<void> {
    const { headers, socket, url = '' } = call.env.incoming;
    if (service.stopping.aborted) throw new SteplineError('server-stopping');
    // PostgreSQL cannot compare a text that holds this character.
    if (url.includes('%00')) throw new SteplineError('not-found', { path: call.req.path });
    if (isUnlimited) return;
    // Also on open routes: behind a proxy all strangers have one address, and must not use up a holder's rate.
    const secret = /^Bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1];
    const token = secret === undefined ? undefined : await service.storage.tokens.find(secret);
    if (token) call.set('token', token);
    if (token) holders.count(token.id);
    else strangers.count(socket.remoteAddress ?? '');
    if (needed === 'none') return;
    if (!token) throw new SteplineError(secret === undefined ? 'token-missing' : 'token-unknown');
    if (!includesRole(token.role, needed))
      throw new SteplineError('role-needed', { needed, role: token.role });
  }

  const answering =
    (handler: Handler) =>
    async (call: Call): Promise<Response> => {
      const start = performance.now();
      const response = await admit(call, handler)
        .then(() => handler.handle(call, api))
        .catch(problemResponse);
      const { method, path } = call.req;
      const milliseconds = Math.round(performance.now() - start);
      log('request', { method, path, status: response.status, milliseconds, token: call.get('token')?.id });
      return response;
    };
  const refusing = (errorFor: (call: Call) => SteplineError): ReturnType<typeof answering> =>
    answering({ role: 'none', handle: (call) => Promise.reject(errorFor(call)) });

  const app = new Hono<Environment>().basePath('/api');
  for (const route of routes)
    app.on(route.method, route.path, answering({ ...route, handle: checkingQuery(route) }));
  for (const path of new Set(routes.map((route) => route.path))) {
    const methods = routes
      .flatMap((route) => (route.path === path ? route.method.toUpperCase() : []))
      .join(', ');
    app.all(
      path,
      refusing(() => new SteplineError('method-wrong', { methods })),
    );
  }
  return app.all(
    '*',
    refusing(({ req }) => new SteplineError('not-found', { path: req.path })),
  );
}
