import { sql } from 'kysely';
import { StartError } from '../StartError.ts';
import type { Database } from './tables.ts';

/**
 * Each takes a database to the next version, in SQL that SQLite and PostgreSQL both accept. Never edit a released one.
 */
export const migrations = [
  `create table projects (slug text primary key, revision integer not null, deleted_at bigint);
   create table revisions (
     project text not null, number integer not null, name text not null, created_at bigint not null,
     endpoints text not null, nodes text not null, file text not null, primary key (project, number));
   create table runs (
     id text primary key, project text not null, revision integer not null, flow text not null,
     status text not null, token text, schedule text, request_key text, seed bigint not null,
     created_at bigint not null, ended_at bigint, due_at bigint, lease integer not null default 0,
     takeovers integer not null default 0, in_effect integer not null default 0, waiting_for text,
     answer text, error text, ending text, inputs text not null, outcome text);
   create index runs_by_status on runs (status, id);
   create index runs_by_project on runs (project, id);
   create index runs_by_project_status on runs (project, status, id);
   create index runs_due on runs (due_at) where due_at is not null;
   create unique index runs_by_key on runs (request_key) where request_key is not null;
   create table journal (
     run text not null, position integer not null, entries text not null, primary key (run, position));
   create table tallies (
     hour bigint not null, project text not null, status text not null, runs bigint not null,
     milliseconds bigint not null, primary key (hour, project, status));
   create table schedules (
     project text not null, name text not null, flow text not null, cron text not null,
     timezone text not null, inputs text not null, due_at bigint not null, missed bigint not null,
     last_run text, primary key (project, name));
   create index schedules_due on schedules (due_at);
   create table tokens (
     id text primary key, name text not null, role text not null, hash text not null unique,
     created_at bigint not null, revoked_at bigint)`,
];

export async function createVersionTable(transaction: Database): Promise<void> {
  await sql`create table if not exists schema_version (version integer not null)`.execute(transaction);
}

/** Brings a database up to date. `transaction` makes that all or nothing, and keeps other processes out. */
export async function migrate(transaction: Database, steps = migrations): Promise<void> {
  const { version = 0 } =
    (await transaction.selectFrom('schema_version').selectAll().executeTakeFirst()) ?? {};
  if (version > steps.length) {
    throw new StartError(
      `The database is in version ${version}, and this Stepline reads up to version ${steps.length}. It was left as it is. Update Stepline to open it.`,
    );
  }
  if (version === steps.length) return;
  for (const statement of steps.slice(version).flatMap((step) => step.split(';')))
    await sql.raw(statement).execute(transaction);
  await transaction.deleteFrom('schema_version').execute();
  await transaction.insertInto('schema_version').values({ version: steps.length }).execute();
}
