import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import { logFault } from '../log.ts';
import { isOutage } from './outage.ts';
import type { Database, RunRow } from './tables.ts';
import { tally } from './tallies.ts';

/** A run whose worker has been silent for this long goes to another. */
const LEASE_MILLISECONDS = 10_000;
export const RENEWAL_MILLISECONDS = 2000;
const RETRY_MILLISECONDS = 500;

export interface JournalPart {
  position: number;
  entries: string;
}

/** One worker's right to write to one run. A later claim ends it, also if this worker never learns of that. */
export class Lease {
  /** The run as it was claimed. */
  readonly run: RunRow;
  private readonly database: Database;
  private last: Promise<unknown> = Promise.resolve();

  private constructor(database: Database, run: RunRow) {
    this.database = database;
    this.run = run;
  }

  /** Gives nothing for a run that is not due, which makes a doubled or stale message harmless. */
  static async claim(database: Database, id: string): Promise<Lease | undefined> {
    const now = Date.now();
    const run = await database
      .updateTable('runs')
      .set({
        status: 'running',
        waiting_for: null,
        due_at: now + LEASE_MILLISECONDS,
        lease: sql`lease + 1`,
        takeovers: sql`takeovers + case when status = 'running' then 1 else 0 end`,
      })
      .where('id', '=', id)
      .where('due_at', '<=', now)
      .returningAll()
      .executeTakeFirst();
    return run && new Lease(database, run);
  }

  /**
   * Stores changes and a part of the journal in one commit, and renews the lease. Says whether the run may go on.
   * Writes keep their order, and wait out an outage: giving up would forget a request that was answered.
   */
  write(changes: Partial<RunRow> = {}, part?: JournalPart): Promise<boolean> {
    const writing = this.last.then(async () => {
      for (;;) {
        try {
          return await this.database
            .transaction()
            .execute((transaction) => this.commit(transaction, changes, part));
        } catch (thrown) {
          if (!isOutage(thrown)) throw thrown;
          logFault('writing to a run', thrown);
          await sleep(RETRY_MILLISECONDS);
        }
      }
    });
    this.last = writing;
    return writing;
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
    if (!isHeld && !(await update('cancelled', { lease, outcome, ending }))) return false;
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
