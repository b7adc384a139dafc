import type { MiddlewareHandler } from 'hono';

const loopbackHost = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

/**
 * Any web page can make a browser send requests to loopback. The Origin header gives away a page of
 * another site, and the Host header one whose name was pointed at 127.0.0.1.
 */
export const ownOriginOnly: MiddlewareHandler = async (context, next) => {
  const host = context.req.header('host') ?? '';
  const origin = context.req.header('origin');
  if (loopbackHost.test(host) && (origin === undefined || origin === `http://${host}`)) return next();
  return context.text('The Stepline editor answers only its own pages, at 127.0.0.1 or localhost.', 403);
};
