import { resolve } from 'node:path';
import { Command, Option } from 'commander';
import { positiveNumber, wholeNumber } from './options.ts';
import {
  databaseOption,
  keepServing,
  postgresAt,
  withWorkerOptions,
  type ServiceOptions,
} from './serving.ts';
import { version } from './version.ts';

const MIN_TOKEN_LENGTH = 16;

interface Options extends ServiceOptions {
  port: number;
  host: string;
  data: string;
  keepDays: number;
  maxBody: number;
  maxRate: number;
  maxQueue: number;
  hideFlows?: boolean;
}

export const serveCommand = withWorkerOptions(
  new Command('serve')
    .description('serve published flows as HTTP endpoints, with the editor and a worker')
    .option('--port <n>', 'the port; 0 picks a free one', wholeNumber(0, 65_535), 4900)
    .option('--host <host>', 'the address to listen on', '127.0.0.1')
    .addOption(
      new Option('--data <dir>', 'the folder of the SQLite database')
        .default('stepline-data')
        .conflicts('database'),
    )
    .addOption(databaseOption())
    .option('--keep-days <n>', 'delete a run this long after it has ended', positiveNumber, 30)
    .option('--max-body <bytes>', 'the largest body of a request', wholeNumber(1, 50_000_000), 1_000_000)
    .option('--max-rate <n>', 'requests a minute for each token', wholeNumber(1, 1e9), 60_000)
    .option('--max-queue <n>', 'runs that may wait for a worker', wholeNumber(1, 1e9), 10_000)
    .option('--hide-flows', 'describe the published flows in /api/openapi.json only to callers with a token'),
).action(serve);

function serve(options: Options): Promise<void> {
  const { database, data, host } = options;
  const locate = () => (database === undefined ? { folder: resolve(data) } : postgresAt(database));
  return keepServing(options, locate, async (service) => {
    const { serveApi } = await import('../server/serveApi.ts');
    const server = await serveApi(service, {
      ...options,
      version,
      appFolder: new URL('../app/', import.meta.url),
    });
    const given = process.env.STEPLINE_TOKEN?.trim() || undefined;
    if (given !== undefined && given.length < MIN_TOKEN_LENGTH)
      process.stderr.write(
        `STEPLINE_TOKEN is easy to guess. Use ${MIN_TOKEN_LENGTH} or more random characters.\n`,
      );
    const made = await service.storage.tokens.ensureAdmin(given);
    if (given !== undefined && (await service.storage.tokens.find(given))?.role !== 'admin')
      process.stderr.write(
        'STEPLINE_TOKEN is ignored: it was revoked or replaced, or has a lower role. Use a new value.\n',
      );
    const lines = [
      `Stepline is at http://${host.includes(':') ? `[${host}]` : host}:${server.port}/`,
      ...(made === undefined ? [] : [`The admin token, which is shown only this once: ${made}`]),
      'Press Ctrl+C to stop.',
    ];
    process.stdout.write(`${lines.join('\n')}\n`);
    return server;
  });
}
