import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { createAdaptorServer } from '@hono/node-server';
import { Hono } from 'hono';
import type { Capabilities } from '../nodes/plans.ts';
import { apiApp } from './api/apiApp.ts';
import type { ApiSettings } from './api/Route.ts';
import { editorPages } from './editorPages.ts';
import { systemReason } from '../host/readFile.ts';
import { repeat } from './repeat.ts';
import type { Service } from './Service.ts';
import { StartError } from './StartError.ts';
import { prune } from './storage/prune.ts';

const PRUNE_MILLISECONDS = 600_000;
/** Longer than a load balancer's usual 60 s. If we closed first, it could send a request into a closing connection. */
const KEEP_ALIVE_MILLISECONDS = 75_000;

export interface ServerSettings extends ApiSettings {
  appFolder: URL;
  capabilities: Capabilities;
  host: string;
  port: number;
  keepDays: number;
}

/** Serves the API and the editor. `close` resolves when the requests in progress are answered. */
export async function serveApi(
  service: Service,
  settings: ServerSettings,
): Promise<{ port: number; close: () => Promise<unknown> }> {
  const { host, port, keepDays } = settings;
  const app = new Hono()
    .route('/', apiApp(service, settings))
    .route('/', editorPages(fileURLToPath(settings.appFolder), settings.capabilities, { hasApi: true }));
  const server = createAdaptorServer({ fetch: app.fetch }) as Server;
  server.keepAliveTimeout = KEEP_ALIVE_MILLISECONDS;
  // This timeout also closes a connection that was opened ahead of its first request.
  server.headersTimeout = KEEP_ALIVE_MILLISECONDS + 5000;
  await once(server.listen(port, host), 'listening').catch((thrown: unknown) => {
    throw new StartError(
      `Cannot listen on ${host}, port ${port}: ${systemReason(thrown)}. See --host and --port.`,
    );
  });
  const { storage, stopping } = service;
  const pruning = repeat('pruning', PRUNE_MILLISECONDS, stopping, () =>
    prune(storage.database, keepDays, stopping),
  );
  return {
    port: (server.address() as AddressInfo).port,
    close() {
      // A connection that is kept alive after its answer would hold the server open.
      setInterval(() => server.closeIdleConnections(), 50);
      return Promise.all([once(server.close(), 'close'), pruning]);
    },
  };
}
