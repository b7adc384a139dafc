import type { MiddlewareHandler } from 'hono';

const loopbackHost = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

/**
 * Any web page can make a browser send requests to loopback. The Origin check stops cross-site requests, and the Host
 * check stops DNS rebinding.
 */
export const ownOriginOnly: MiddlewareHandler = async (context, next) => {
  const host = context.req.header('host') ?? '';
  const origin = context.req.header('origin');
  if (loopbackHost.test(host) && (origin === undefined || origin === `http://${host}`)) return next();
  return context.text('The Stepline editor answers only its own pages, at 127.0.0.1 or localhost.', 403);
};
