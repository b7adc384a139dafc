import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Kysely, SqliteDialect, type SqliteStatement } from 'kysely';
import Sqlite from 'libsql';
import { LRUCache } from 'lru-cache';
import { StartError } from '../StartError.ts';
import { migrate } from './migrations.ts';
import type { Database, Tables } from './tables.ts';

/** The system lets go of this lock however the process ends. It is on a file of its own, so that a backup can read. */
function lockFolder(folder: string): Sqlite.Database {
  const lock = new Sqlite(join(folder, 'server.lock'));
  try {
    lock.exec('pragma busy_timeout = 500; pragma journal_mode = off; begin exclusive');
    return lock;
  } catch (thrown) {
    if ((thrown as { code?: string }).code !== 'SQLITE_BUSY') throw thrown;
    throw new StartError(
      `Another server is using the folder ${folder}. Stop it, choose another --data, or use --database to run several.`,
    );
  }
}

export async function openSqlite(folder: string): Promise<Database> {
  const isNew = mkdirSync(folder, { recursive: true, mode: 0o700 }) !== undefined;
  // The server is often started in a repository, and callers' data must not be committed.
  if (isNew) writeFileSync(join(folder, '.gitignore'), '*\n');
  const lock = lockFolder(folder);
  const file = new Sqlite(join(folder, 'stepline.db'));
  const statements = new LRUCache<string, SqliteStatement>({
    max: 300,
    // Its types lack `reader`, which it has.
    memoMethod: (text) => file.prepare(text) as unknown as SqliteStatement,
  });
  const close = (): void => {
    // Prepared statements keep the file open, so closing alone would not fold the log into it.
    file.exec('pragma wal_checkpoint(truncate)');
    file.close();
    lock.close();
  };
  const database = new Kysely<Tables>({
    dialect: new SqliteDialect({ database: { prepare: (text) => statements.memo(text), close } }),
  });
  file.exec('pragma synchronous = full; pragma busy_timeout = 500');
  await database.transaction().execute(migrate);
  file.exec('pragma journal_mode = wal');
  // Nobody else has this folder, so whoever held these runs is dead.
  await database.updateTable('runs').set({ due_at: 0 }).where('status', '=', 'running').execute();
  return database;
}
