import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { createAdaptorServer } from '@hono/node-server';
import { Hono } from 'hono';
import type { Capabilities } from '../nodes/plans.ts';
import { editorPages } from './editorPages.ts';
import { fileRoutes } from './fileRoutes.ts';
import { nodeRoutes } from './nodeRoutes.ts';
import { ownOriginOnly } from './ownOriginOnly.ts';

export interface EditorServerOptions {
  appFolder: URL;
  /** Tried in order, until one is free. */
  ports: number[];
  /** The absolute path of a file to edit in place. */
  file?: string;
  capabilities: Capabilities;
}

/** Serves the built editor on loopback. Resolves with the port. */
export async function serveEditor({
  appFolder,
  ports,
  file,
  capabilities,
}: EditorServerOptions): Promise<number> {
  const app = new Hono().use(ownOriginOnly);
  if (file !== undefined) app.route('/', fileRoutes(file));
  app.route('/', nodeRoutes(capabilities.nodes ?? []));
  app.route('/', editorPages(fileURLToPath(appFolder), capabilities));
  const server = createAdaptorServer({ fetch: app.fetch });
  let failure: unknown;
  for (const port of ports) {
    try {
      await once(server.listen(port, '127.0.0.1'), 'listening');
      return (server.address() as AddressInfo).port;
    } catch (thrown) {
      failure = thrown;
    }
  }
  throw failure;
}
