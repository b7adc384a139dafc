import type { ClientConfig } from 'pg';
import { reasonOf } from '../log.ts';
import { StartError } from '../StartError.ts';
import { Projects } from './Projects.ts';
import { Retries } from './Retries.ts';
import { Runs } from './Runs.ts';
import { Schedules } from './Schedules.ts';
import type { Database } from './tables.ts';
import { Tokens } from './Tokens.ts';

export interface Storage {
  database: Database;
  /** How PostgreSQL is reached, if that is the database. */
  postgres?: ClientConfig;
  retries: Retries;
  projects: Projects;
  runs: Runs;
  schedules: Schedules;
  tokens: Tokens;
}

/** A folder for SQLite, or the address of a PostgreSQL database. */
export type Location = { folder: string } | { url: string };

async function openDatabase(location: Location): Promise<Pick<Storage, 'database' | 'postgres'>> {
  try {
    if ('folder' in location)
      return { database: await (await import('./sqlite.ts')).openSqlite(location.folder) };
    const postgres = await (await import('./postgresConnection.ts')).findConnection(location.url);
    return { database: await (await import('./postgres.ts')).openPostgres(postgres), postgres };
  } catch (thrown) {
    if (thrown instanceof StartError) throw thrown;
    // An address may hold a password, so it is not repeated.
    const place = 'url' in location ? 'The database' : `The database in ${location.folder}`;
    throw new StartError(`${place} cannot be opened: ${reasonOf(thrown)}`);
  }
}

export async function openStorage(location: Location): Promise<Storage> {
  const { database, postgres } = await openDatabase(location);
  return {
    database,
    postgres,
    retries: new Retries(),
    projects: new Projects(database),
    runs: new Runs(database),
    schedules: new Schedules(database),
    tokens: new Tokens(database),
  };
}
