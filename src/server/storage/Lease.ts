import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import type { Storage } from './Storage.ts';
import type { Database, RunRow } from './tables.ts';
import { tally } from './tallies.ts';

/** A run whose worker has been silent for this long goes to another. */
const LEASE_MILLISECONDS = 10_000;
export const RENEWAL_MILLISECONDS = 2000;
/** The time that a silent worker gets to renew its lease, once the database is known to take writes. */
const GRACE_MILLISECONDS = RENEWAL_MILLISECONDS + 1000;

export interface JournalPart {
  position: number;
  entries: string;
}

/** One worker's right to write to one run. A later claim ends it, also if this worker never learns of that. */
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
   * Gives nothing for a run that is not due, which makes a doubled or stale message harmless.
   * It waits out an outage for as long as the run `isWanted`.
   */
  static async claim(storage: Storage, id: string, isWanted: () => boolean): Promise<Lease | undefined> {
    const { database, retries } = storage;
    // Chosen here, so that a second try knows its own claim if the answer to the first was lost.
    const lease = randomInt(1, 2 ** 30);
    const run = await retries.untilDone('claiming a run', async () => {
      if (!isWanted()) return undefined;
      // A `due_at` of 0 marks a run whose worker is known to be dead.
      const free = await take(database, id, lease, 0);
      if (free || !(await hasSilentWorker(database, id))) return free;
      // After an outage every lease has run out, and its worker may hold a reply that it could not store yet.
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

  /** The last write of a run for which an earlier one was refused. */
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
      // If the lease is still ours, an earlier try of this write let go of the run, and only its answer was lost.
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

/** Asks with a write that changes nothing, which also shows that the worker could write if it were alive. */
async function hasSilentWorker(database: Database, id: string): Promise<boolean> {
  const { numUpdatedRows } = await database
    .updateTable('runs')
    .set({ status: 'running' })
    .where((where) => where.and({ id, status: 'running' }))
    .where('due_at', '<=', Date.now())
    .executeTakeFirst();
  return numUpdatedRows > 0;
}
