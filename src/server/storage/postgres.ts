import { Kysely, PostgresDialect, sql } from 'kysely';
import pg from 'pg';
import { migrate } from './migrations.ts';
import type { Database, Tables } from './tables.ts';

/** Any number that no other program on the database uses. */
const MIGRATION_LOCK = 0x57e911e;

export async function openPostgres(url: string): Promise<Database> {
  const types = new pg.TypeOverrides();
  for (const type of [pg.types.builtins.INT8, pg.types.builtins.NUMERIC]) types.setTypeParser(type, Number);
  const pool = new pg.Pool({
    connectionString: url,
    types,
    max: 8,
    connectionTimeoutMillis: 5000,
    query_timeout: 60_000,
    keepAlive: true,
  });
  // A lost connection also fails its next query, which is where it is dealt with.
  pool.on('error', () => undefined).on('connect', (client) => client.on('error', () => undefined));
  const database = new Kysely<Tables>({
    dialect: new PostgresDialect({
      pool,
      async onCreateConnection(connection) {
        // The timeout frees the rows that a frozen worker has locked.
        const settings = sql`set search_path = stepline; set idle_in_transaction_session_timeout = '5s'`;
        await connection.executeQuery(settings.compile(database));
      },
    }),
  });
  await database.transaction().execute(async (transaction) => {
    await sql`select pg_advisory_xact_lock(${MIGRATION_LOCK})`.execute(transaction);
    await sql`create schema if not exists stepline`.execute(transaction);
    await migrate(transaction);
  });
  return database;
}
