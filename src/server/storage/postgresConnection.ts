import pg from 'pg';
import { logFault } from '../log.ts';
import { StartError } from '../StartError.ts';
import { tlsChoices } from './postgresTls.ts';

const CONNECT_MILLISECONDS = 5000;
/** A connection that has not answered for this long is taken for dead, and replaced. */
const QUERY_MILLISECONDS = 15_000;

/** Finds TLS settings that the database accepts, and checks that each connection has a session of its own. */
export async function findConnection(url: string): Promise<pg.ClientConfig> {
  const [first, fallback] = tlsChoices(url);
  const check = async (choice: pg.ClientConfig): Promise<pg.ClientConfig> => {
    const connection = {
      ...choice,
      connectionTimeoutMillis: CONNECT_MILLISECONDS,
      query_timeout: QUERY_MILLISECONDS,
      keepAlive: true,
    };
    await checkSessions(connection);
    return connection;
  };
  return check(first).catch((thrown: NodeJS.ErrnoException) => {
    const lacksTls = thrown.message.includes('does not support SSL');
    const isRefusal = lacksTls || thrown instanceof pg.DatabaseError || thrown.code?.startsWith('ERR_SSL');
    if (!fallback || !isRefusal) throw thrown;
    return check(fallback).catch((second: unknown) => {
      // 28000 says only that the server does not take this kind of connection, so the first error tells more.
      throw !lacksTls && second instanceof pg.DatabaseError && second.code === '28000' ? thrown : second;
    });
  });
}

/** The search path and the queue's LISTEN belong to a session, which a pooler in transaction mode does not keep. */
async function checkSessions(connection: pg.ClientConfig): Promise<void> {
  const sessionOf = async (client: pg.Client): Promise<number | undefined> =>
    (await client.query<{ pid: number }>('select pg_backend_pid() as pid')).rows[0]?.pid;
  await withClient(connection, (one) =>
    withClient(connection, async (other) => {
      const session = await sessionOf(one);
      if (session === (await sessionOf(one)) && session !== (await sessionOf(other))) return;
      throw new StartError(
        'The database is behind a pooler that shares sessions between connections. Connect directly, or set its pool_mode to "session".',
      );
    }),
  );
}

export async function withClient(
  connection: pg.ClientConfig,
  work: (client: pg.Client) => Promise<unknown>,
): Promise<void> {
  // A lost connection also fails the query, which is where it is reported.
  const client = new pg.Client(connection).on('error', () => undefined);
  try {
    await client.connect();
    await work(client);
  } finally {
    await client.end();
  }
}

/** The settings of a pool whose connections work in one schema. */
export function poolSettings(
  connection: pg.ClientConfig,
  schema: string,
  max: number,
): Omit<pg.PoolConfig, 'password'> {
  // A statement, because a pooler may ignore startup options. The idle timeout frees a frozen worker's rows.
  const text = `set search_path = ${schema}; set idle_in_transaction_session_timeout = '5s'; set lock_timeout = '5s'`;
  const setUp = { text, query_timeout: CONNECT_MILLISECONDS };
  return {
    ...connection,
    max,
    // oxlint-disable-next-line typescript/no-misused-promises -- The pool awaits this, and drops the connection if it fails.
    onConnect: (client) =>
      client.on('error', (error) => logFault('keeping a connection to the database', error)).query(setUp),
  };
}
