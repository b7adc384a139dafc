import { startPostgres } from '../support/postgres.ts';

/** Starts the PostgreSQL that the test files share. Each test makes a database of its own in it. */
export async function setup({ provide }) {
  // No test crashes this one, so it need not wait for the disk.
  const postgres = await startPostgres({ fsync: 'off', max_connections: 500 });
  provide('postgresUrl', postgres.url);
  return () => postgres.remove();
}
