import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import type { Storage } from './Storage.ts';
import type { Database, RunRow } from './tables.ts';
import { tally } from './tallies.ts';

/** A run whose worker has been silent for this long goes to another. */
const LEASE_MILLISECONDS = 10_000;
export const RENEWAL_MILLISECONDS = 2000;
/** How long a worker whose lease has expired gets to renew it, once the database is known to accept writes. */
const GRACE_MILLISECONDS = RENEWAL_MILLISECONDS + 1000;

export interface JournalPart {
  position: number;
  entries: string;
}

/**
 * One worker's right to write to one run. Its number is a fencing token: a later claim ends it, even if this worker
 * never finds out.
 */
export class Lease {
  /** The run as it was claimed. */
  readonly run: RunRow;
  private readonly storage: Storage;
  private last: Promise<unknown> = Promise.resolve();

  private constructor(storage: Storage, run: RunRow) {
    this.storage = storage;
    this.run = run;
  }

  /**
   * Returns undefined for a run that is not due, which makes a duplicate or stale message harmless. Retries through an
   * outage for as long as `isWanted`.
   */
  static async claim(storage: Storage, id: string, isWanted: () => boolean): Promise<Lease | undefined> {
    const { database, retries } = storage;
    // Chosen here, so that a retry recognises its own claim if the response to the first attempt was lost.
    const lease = randomInt(1, 2 ** 30);
    const run = await retries.untilDone('claiming a run', async () => {
      if (!isWanted()) return undefined;
      // A `due_at` of 0 marks a run whose worker is known to be dead.
      const free = await take(database, id, lease, 0);
      if (free || !(await hasExpiredLease(database, id))) return free;
      // After an outage every lease has expired, and its worker may hold a response that it could not store yet.
      await sleep(GRACE_MILLISECONDS);
      return take(database, id, lease, Date.now());
    });
    return run && new Lease(storage, run);
  }

  /** Says whether the run may go on. It does not queue behind the writes, so that a stuck one does not cost the lease. */
  async renew(): Promise<boolean> {
    const { id, lease } = this.run;
    const { numUpdatedRows } = await this.storage.database
      .updateTable('runs')
      .set({ due_at: Date.now() + LEASE_MILLISECONDS })
      .where((where) => where.and({ id, lease, status: 'running' }))
      .executeTakeFirst();
    return numUpdatedRows > 0;
  }

  /**
   * Stores changes and a part of the journal in one commit, and renews the lease. Says whether the run may go on.
   * Writes keep their order, and wait out an outage: giving up would forget a request that was answered.
   * If the database refuses a write for its values, all later ones fail too, so that the journal has no gap.
   */
  write(changes: Partial<RunRow>, part?: JournalPart): Promise<boolean> {
    const { database, retries } = this.storage;
    const attempt = (): Promise<boolean> =>
      database.transaction().execute((transaction) => this.commit(transaction, changes, part));
    const writing = this.last.then(() => retries.untilDone('writing to a run', attempt));
    this.last = writing;
    return writing;
  }

  /** A run's final write, which goes ahead although an earlier one was refused. */
  writeAfterRefusal(changes: Partial<RunRow>): Promise<boolean> {
    this.last = this.last.catch(() => undefined);
    return this.write(changes);
  }

  private async commit(
    transaction: Database,
    changes: Partial<RunRow>,
    part?: JournalPart,
  ): Promise<boolean> {
    const { id, lease } = this.run;
    const update = async (status: RunRow['status'], values: Partial<RunRow>): Promise<boolean> => {
      const { numUpdatedRows } = await transaction
        .updateTable('runs')
        .set(values)
        .where((where) => where.and({ id, lease, status }))
        .executeTakeFirst();
      return numUpdatedRows > 0;
    };
    const isHeld = await update('running', { due_at: Date.now() + LEASE_MILLISECONDS, ...changes });
    // A cancelled run still gets its journal and its logs, so that it shows how far it came.
    const { outcome, ending } = changes;
    if (!isHeld && !(await update('cancelled', { lease, outcome, ending }))) {
      // If the lease is still ours, an earlier attempt at this write released the run, and only its response was lost.
      const ours = transaction
        .selectFrom('runs')
        .select('id')
        .where((where) => where.and({ id, lease }));
      return changes.status !== undefined && (await ours.executeTakeFirst()) !== undefined;
    }
    if (part) {
      await transaction
        .insertInto('journal')
        .values({ run: id, ...part })
        // A commit whose confirmation was lost is made a second time.
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    }
    if (isHeld) await tally(transaction, [{ ...this.run, ...changes }]);
    return isHeld;
  }
}

/** Takes a run that is due. One that a worker holds is taken only if its lease had run out by `expiredBy`. */
function take(database: Database, id: string, lease: number, expiredBy: number): Promise<RunRow | undefined> {
  const now = Date.now();
  return database
    .updateTable('runs')
    .set({
      status: 'running',
      waiting_for: null,
      due_at: now + LEASE_MILLISECONDS,
      lease,
      takeovers: sql`takeovers + case when status = 'running' and lease <> ${lease} then 1 else 0 end`,
    })
    .where('id', '=', id)
    .where(
      sql<boolean>`case when status = 'running' then lease = ${lease} or due_at <= ${expiredBy} else due_at <= ${now} end`,
    )
    .returningAll()
    .executeTakeFirst();
}

/** Whether the lease has expired. Uses a no-op write, which also proves that a live worker could have renewed it. */
async function hasExpiredLease(database: Database, id: string): Promise<boolean> {
  const { numUpdatedRows } = await database
    .updateTable('runs')
    .set({ status: 'running' })
    .where((where) => where.and({ id, status: 'running' }))
    .where('due_at', '<=', Date.now())
    .executeTakeFirst();
  return numUpdatedRows > 0;
}
