import { Kysely, PostgresDialect, sql, type PostgresPoolClient } from 'kysely';
import pg from 'pg';
import { createVersionTable, migrate } from './migrations.ts';
import { poolSettings } from './postgresConnection.ts';
import { StorageError } from './StorageError.ts';
import type { Database, Tables } from './tables.ts';

/** Any number that no other program on the database uses. */
const MIGRATION_LOCK = 0x57e911e;
const SCHEMA = 'stepline';
export const QUEUE_SCHEMA = 'stepline_queue';

/** Lends Kysely a connection that is closed after a failed query, since its state is then unknown. */
async function borrow(pool: pg.Pool): Promise<PostgresPoolClient> {
  const client = await pool.connect().catch((thrown: unknown) => {
    throw new StorageError(thrown);
  });
  let failure: unknown;
  // When a connection ends between two queries, only this event says why.
  const remember = (error: unknown): void => void (failure ??= error);
  client.on('error', remember);

  async function query(text: string, values: unknown[]): Promise<Partial<pg.QueryResult>> {
    try {
      if (!failure) return await client.query(text, values);
    } catch (thrown) {
      remember(thrown);
    }
    if (text !== 'rollback') throw new StorageError(failure);
    // Closing the connection rolls back too, and an error here would hide the one that caused the rollback.
    return { command: 'ROLLBACK', rows: [] };
  }
  return {
    // Kysely's type also has a form for cursors, which we do not use.
    query: query as unknown as PostgresPoolClient['query'],
    release: () => client.off('error', remember).release(failure !== undefined),
  };
}

/** Creates only what is missing. `if not exists` would need the CREATE privilege even when everything exists. */
async function createMissing(transaction: Database): Promise<void> {
  const lacks = async (lookUp: string, name: string): Promise<boolean> =>
    (await sql`select 1 where ${sql.raw(lookUp)}(${name}) is null`.execute(transaction)).rows.length > 0;
  for (const schema of [SCHEMA, QUEUE_SCHEMA])
    if (await lacks('to_regnamespace', schema)) await transaction.schema.createSchema(schema).execute();
  if (await lacks('to_regclass', `${SCHEMA}.schema_version`)) await createVersionTable(transaction);
}

export async function openPostgres(connection: pg.ClientConfig): Promise<Database> {
  const types = new pg.TypeOverrides();
  for (const type of [pg.types.builtins.INT8, pg.types.builtins.NUMERIC]) types.setTypeParser(type, Number);
  const pool = new pg.Pool({ ...poolSettings(connection, SCHEMA, 8), types });
  // Each connection logs its own errors.
  pool.on('error', () => undefined);
  const database = new Kysely<Tables>({
    dialect: new PostgresDialect({ pool: { connect: () => borrow(pool), end: () => pool.end() } }),
  });
  await database.transaction().execute(async (transaction) => {
    await sql`set local lock_timeout = 0`.execute(transaction);
    await sql`select pg_advisory_xact_lock(${MIGRATION_LOCK})`.execute(transaction);
    await createMissing(transaction);
    await migrate(transaction);
  });
  return database;
}
