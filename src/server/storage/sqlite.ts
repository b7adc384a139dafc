import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Kysely, SqliteDialect } from 'kysely';
import Sqlite from 'libsql';
import { logFault } from '../log.ts';
import { StartError } from '../StartError.ts';
import { createVersionTable, migrate } from './migrations.ts';
import { SqliteFile } from './SqliteFile.ts';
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
  const statements = new SqliteFile(file);
  const close = (): void => {
    try {
      // Prepared statements keep the file open, so closing alone would not fold the log into it.
      file.exec('pragma wal_checkpoint(truncate)');
    } catch (thrown) {
      // Nothing is lost: the next start reads the log.
      logFault('closing the database', thrown);
    }
    file.close();
    lock.close();
  };
  const database = new Kysely<Tables>({
    dialect: new SqliteDialect({ database: { prepare: (text) => statements.prepare(text), close } }),
  });
  await database.transaction().execute(async (transaction) => {
    await createVersionTable(transaction);
    await migrate(transaction);
  });
  file.exec('pragma journal_mode = wal');
  // Nobody else has this folder, so whoever held these runs is dead.
  await database.updateTable('runs').set({ due_at: 0 }).where('status', '=', 'running').execute();
  statements.finishStartUp();
  return database;
}
