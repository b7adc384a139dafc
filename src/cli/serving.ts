import { Option, type Command } from 'commander';
import type { Service } from '../server/Service.ts';
import { StartError } from '../server/StartError.ts';
import type { Location } from '../server/storage/Storage.ts';
import { exitStatus } from './exitStatus.ts';
import type { CapabilityOptions } from './capabilities.ts';
import { wholeNumber } from './options.ts';

export interface ServiceOptions extends CapabilityOptions {
  database?: string;
  allowHost?: string[];
  concurrency: number;
}

export const databaseOption = (): Option =>
  new Option('--database <url>', 'a PostgreSQL database: postgres://user:password@host/name').env(
    'STEPLINE_DATABASE',
  );

/** Adds the options that `serve` and `worker` share. */
export function withWorkerOptions(command: Command): Command {
  return command
    .option(
      '--allow-host <host>',
      'let HTTP nodes reach this private host, or host:port; repeat it for more',
      (host, earlier?: string[]) => [...(earlier ?? []), host],
    )
    .option('--concurrency <n>', 'how many runs this process advances at a time', wholeNumber(1, 1000), 16);
}

export function postgresAt(url: string): Location {
  // The address is not repeated, since it may hold a password.
  if (!/^postgres(ql)?:\/\//.test(url)) throw new StartError('--database must begin with postgres://.');
  return { url };
}

/** Starts the service and whatever `begin` adds to it, and shuts both down gracefully on SIGTERM or Ctrl+C. */
export async function keepServing(
  { types, allowHost = [], concurrency }: ServiceOptions,
  locate: () => Location,
  begin: (service: Service) => Promise<{ close: () => Promise<unknown> } | void>,
): Promise<void> {
  // Loaded late, so that the other commands start without it.
  const { startService } = await import('../server/Service.ts');
  const { readAllowedHost } = await import('../server/running/addressRule.ts');
  const signalled = new Promise((resolve) => process.once('SIGTERM', resolve).once('SIGINT', resolve));
  let service: Service | undefined;
  try {
    const allowedHosts = allowHost.map((text) => {
      const host = readAllowedHost(text);
      if (host) return host;
      throw new StartError(
        `--allow-host takes a name or an address, with a port if you like, but got "${text}".`,
      );
    });
    service = await startService({ location: locate(), types, allowedHosts, concurrency });
    const added = await begin(service);
    await signalled;
    await service.stop(added?.close());
  } catch (thrown) {
    if (!(thrown instanceof StartError)) throw thrown;
    process.stderr.write(`${thrown.message}\n`);
    process.exitCode = exitStatus.unusable;
    await service?.stop();
  }
  // Idle threads, and whatever a host's nodes hold open, would keep the process alive.
  process.exit();
}
