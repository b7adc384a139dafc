import { Hono } from 'hono';
import { includesRole } from '../../protocol/serverApi.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { log } from '../log.ts';
import type { Service } from '../Service.ts';
import { RunSubmitter } from './RunSubmitter.ts';
import { problemResponse } from './problems.ts';
import { RateLimit } from './RateLimit.ts';
import type { ApiSettings, RequestContext, Environment, Route } from './Route.ts';
import { routes } from './routes.ts';

/** The requests a minute that one address may make without a valid token. */
const ANONYMOUS_RATE = 1200;

type Handler = Pick<Route, 'role' | 'isUnlimited' | 'handle'>;

/**
 * Rejects unknown query parameters: a misspelt filter, or an input in the query, would otherwise be silently ignored.
 */
function withQueryCheck({ query = {}, role, handle }: Route): Route['handle'] {
  return (context, api) => {
    // Public routes accept any parameter, since a monitoring tool may add its own.
    const path =
      role === 'none'
        ? undefined
        : Object.keys(context.req.query()).find((name) => !Object.hasOwn(query, name));
    if (path !== undefined) throw new SteplineError('request-key', { path: `?${path}` });
    return handle(context, api);
  };
}

/** Everything under `/api`. */
export function apiApp(service: Service, settings: ApiSettings): Hono<Environment> {
  const api = { ...service, settings, submitter: new RunSubmitter(service, settings.maxQueue) };
  const [tokenLimit, anonymousLimit] = [new RateLimit(settings.maxRate), new RateLimit(ANONYMOUS_RATE)];

  async function admit(context: RequestContext, { role: needed, isUnlimited }: Handler): Promise<void> {
    const { headers, socket, url = '' } = context.env.incoming;
    if (service.stopping.aborted) throw new SteplineError('server-stopping');
    // PostgreSQL cannot compare a text that holds this character.
    if (url.includes('%00')) throw new SteplineError('not-found', { path: context.req.path });
    if (isUnlimited) return;
    // Also on public routes: behind a proxy all callers share one address, and anonymous ones must not use up the limit
    // of a caller with a token.
    const secret = /^Bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1];
    const token = secret === undefined ? undefined : await service.storage.tokens.find(secret);
    if (token) context.set('token', token);
    if (token) tokenLimit.count(token.id);
    else anonymousLimit.count(socket.remoteAddress ?? '');
    if (needed === 'none') return;
    if (!token) throw new SteplineError(secret === undefined ? 'token-missing' : 'token-unknown');
    if (!includesRole(token.role, needed))
      throw new SteplineError('role-needed', { needed, role: token.role });
  }

  const toHonoHandler =
    (handler: Handler) =>
    async (context: RequestContext): Promise<Response> => {
      const start = performance.now();
      const response = await admit(context, handler)
        .then(() => handler.handle(context, api))
        .catch(problemResponse);
      const { method, path } = context.req;
      const milliseconds = Math.round(performance.now() - start);
      log('request', {
        method,
        path,
        status: response.status,
        milliseconds,
        token: context.get('token')?.id,
      });
      return response;
    };
  const rejectWith = (
    errorFor: (context: RequestContext) => SteplineError,
  ): ReturnType<typeof toHonoHandler> =>
    toHonoHandler({ role: 'none', handle: (context) => Promise.reject(errorFor(context)) });

  const app = new Hono<Environment>().basePath('/api');
  for (const route of routes)
    app.on(route.method, route.path, toHonoHandler({ ...route, handle: withQueryCheck(route) }));
  for (const path of new Set(routes.map((route) => route.path))) {
    const methods = routes
      .flatMap((route) => (route.path === path ? route.method.toUpperCase() : []))
      .join(', ');
    app.all(
      path,
      rejectWith(() => new SteplineError('method-wrong', { methods })),
    );
  }
  return app.all(
    '*',
    rejectWith(({ req }) => new SteplineError('not-found', { path: req.path })),
  );
}
