import { setImmediate as nextTurn } from 'node:timers/promises';
import { endedStatuses } from '../../protocol/serverApi.ts';
import { idFloor } from './ids.ts';
import type { Database } from './tables.ts';
import { HOUR } from './tallies.ts';

const RUNS_PER_COMMIT = 500;

/** Deletes the runs that ended more than `days` ago, with their journals and counts. Revisions are kept. */
export async function prune(database: Database, days: number, signal: AbortSignal): Promise<void> {
  const before = Math.floor(Date.now() - days * 24 * HOUR);
  for (const status of endedStatuses) {
    while (!signal.aborted) {
      const old = await database
        .selectFrom('runs')
        .select('id')
        .where('status', '=', status)
        .where('id', '<', idFloor(before))
        .where('ended_at', '<', before)
        .limit(RUNS_PER_COMMIT)
        .execute();
      if (old.length === 0) break;
      const ids = old.map(({ id }) => id);
      await database.transaction().execute(async (transaction) => {
        await transaction.deleteFrom('journal').where('run', 'in', ids).execute();
        await transaction.deleteFrom('runs').where('id', 'in', ids).execute();
      });
      // SQLite blocks this thread, so let requests through between batches.
      await nextTurn();
    }
  }
  await database
    .deleteFrom('tallies')
    .where('hour', '<', before - HOUR)
    .execute();
}
