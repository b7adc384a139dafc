import type { Kysely } from 'kysely';
import type { EndedStatus, Role, RunStatus } from '../../protocol/serverApi.ts';

// Times are milliseconds since 1970. JSON is kept as text, so that both databases give back what they got.

export interface RevisionRow {
  project: string;
  number: number;
  name: string;
  created_at: number;
  endpoints: string;
  /** The shapes of the host's node types, for recordings. */
  nodes: string;
  file: string;
}

export interface RunRow {
  id: string;
  project: string;
  revision: number;
  flow: string;
  status: RunStatus;
  /** The id of the token that started it. */
  token: string | null;
  schedule: string | null;
  /** A hash of the caller's Idempotency-Key. */
  request_key: string | null;
  seed: number;
  created_at: number;
  ended_at: number | null;
  /** When a worker should take it: at once, at the end of a wait, or when the lease of its worker runs out. */
  due_at: number | null;
  /** A new number at each claim. Only the worker that knows it may write. */
  lease: number;
  /** How often it was taken over from a dead worker since it last journalled an effect. See `Quarantine`. */
  takeovers: number;
  /** 1 when the run has reached an effect whose result is not yet in the journal. */
  in_effect: number;
  waiting_for: string | null;
  /** The answer to an Ask, until it is journalled. */
  answer: string | null;
  error: string | null;
  ending: string | null;
  inputs: string;
  /** The result, logs and steps, as of the last time that a worker released it. */
  outcome: string | null;
}

export interface ScheduleRow {
  project: string;
  name: string;
  flow: string;
  cron: string;
  timezone: string;
  inputs: string;
  due_at: number;
  missed: number;
  last_run: string | null;
}

export interface TokenRow {
  id: string;
  name: string;
  role: Role;
  hash: string;
  created_at: number;
  revoked_at: number | null;
}

export interface Tables {
  schema_version: { version: number };
  /** A deleted project keeps its row, so that its revision numbers are never used again. */
  projects: { slug: string; revision: number; deleted_at: number | null };
  revisions: RevisionRow;
  runs: RunRow;
  /** `entries` is a JSON list, and `position` the index of its first entry in the run's journal. */
  journal: { run: string; position: number; entries: string };
  tallies: { hour: number; project: string; status: EndedStatus; runs: number; milliseconds: number };
  schedules: ScheduleRow;
  tokens: TokenRow;
}

export type Database = Kysely<Tables>;
