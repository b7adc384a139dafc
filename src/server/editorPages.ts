import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono } from 'hono';
import { html } from 'hono/html';
import type { Capabilities } from '../nodes/plans.ts';

const pageHeaders = {
  // `connect-src` is open because a flow's HTTP nodes go where their author says.
  'content-security-policy':
    "default-src 'self'; connect-src http: https:; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; object-src 'none'; base-uri 'self'; frame-ancestors 'none'",
  // Cross-origin isolation lets the page share memory with its worker, and so report the node at which a run hangs.
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
  'x-content-type-options': 'nosniff',
};

/**
 * Serves the built app: its assets, and `index.html` for every other route. Meta tags in that page give the
 * capabilities, and say whether there is an API.
 */
export function editorPages(root: string, { nodes = [], plan }: Capabilities, { hasApi = false } = {}): Hono {
  // Keys are picked explicitly, because a host's definitions may carry others that must not reach the page.
  const shapes = nodes.map(({ type, title, help, fields, exits, plans, valueSchema }) => ({
    type,
    title,
    help,
    fields,
    exits,
    plans,
    valueSchema,
  }));
  const capabilitiesJson = JSON.stringify({ nodes: shapes, plan });
  const page = async (): Promise<string> => {
    const capabilities = await html`<meta name="stepline-language" content="${capabilitiesJson}" />`;
    const head = `<head>${capabilities}${hasApi ? '<meta name="stepline-api" />' : ''}`;
    return readFileSync(join(root, 'index.html'), 'utf8').replace('<head>', () => head);
  };
  return new Hono()
    .use(async (context, next) => {
      await next();
      const isHashed = context.req.path.startsWith('/assets/') && context.res.ok;
      context.header('cache-control', isHashed ? 'max-age=31536000, immutable' : 'no-cache');
      for (const [name, value] of Object.entries(pageHeaders)) context.header(name, value);
    })
    .get('/assets/*', serveStatic({ root }), (context) => context.notFound())
    .get('*', (context) => context.html(page()));
}
