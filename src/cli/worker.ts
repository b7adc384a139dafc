import { Command } from 'commander';
import {
  databaseOption,
  keepServing,
  postgresAt,
  withWorkerOptions,
  type ServiceOptions,
} from './serving.ts';

export const workerCommand = withWorkerOptions(
  new Command('worker')
    .description('advance the runs of a server that uses PostgreSQL; start as many as you like')
    .addOption(databaseOption().makeOptionMandatory()),
).action((options: Required<ServiceOptions>) =>
  keepServing(
    options,
    () => postgresAt(options.database),
    async () => void process.stdout.write('The worker is ready. Press Ctrl+C to stop.\n'),
  ),
);
