import { hasEnded, openStatuses, type RunStatistics } from '../../protocol/serverApi.ts';
import { isoTime } from './paging.ts';
import type { Database, RunRow, Tables } from './tables.ts';

export const HOUR = 3_600_000;

/** Counts runs as they end, so that statistics never read the runs themselves. */
export async function tally(
  transaction: Database,
  runs: Pick<RunRow, 'project' | 'status' | 'created_at' | 'ended_at'>[],
): Promise<void> {
  const sums = new Map<string, Tables['tallies']>();
  for (const { project, status, created_at, ended_at } of runs) {
    if (!hasEnded(status) || ended_at === null) continue;
    const hour = ended_at - (ended_at % HOUR);
    const key = `${hour} ${project} ${status}`;
    const sum = sums.get(key) ?? { hour, project, status, runs: 0, milliseconds: 0 };
    sum.runs++;
    sum.milliseconds += ended_at - created_at;
    sums.set(key, sum);
  }
  if (sums.size === 0) return;
  await transaction
    .insertInto('tallies')
    // Sorted, so that two processes cannot deadlock.
    .values([...sums.keys()].toSorted().map((key) => sums.get(key)!))
    .onConflict((conflict) =>
      conflict
        .columns(['hour', 'project', 'status'])
        .doUpdateSet((set) => ({
          runs: set('tallies.runs', '+', set.ref('excluded.runs')),
          milliseconds: set('tallies.milliseconds', '+', set.ref('excluded.milliseconds')),
        })),
    )
    .execute();
}

export async function statistics(
  database: Database,
  hours: number,
  project?: string,
): Promise<RunStatistics> {
  const ofProject = project === undefined ? {} : { project };
  const ended = await database
    .selectFrom('tallies')
    .select(({ fn }) => [
      'hour',
      'status',
      fn.sum<number>('runs').as('runs'),
      fn.sum<number>('milliseconds').as('milliseconds'),
    ])
    .where('hour', '>', Date.now() - hours * HOUR)
    .where((where) => where.and(ofProject))
    .groupBy(['hour', 'status'])
    .orderBy('hour')
    .execute();
  const open = { queued: 0, running: 0, waiting: 0 };
  for (const status of openStatuses) open[status] = await countRuns(database, { ...ofProject, status });
  return { open, hours: ended.map((row) => ({ ...row, hour: isoTime(row.hour) })) };
}

export async function countRuns(
  database: Database,
  filter: Partial<Pick<RunRow, 'project' | 'status'>>,
): Promise<number> {
  const { runs } = await database
    .selectFrom('runs')
    .select(({ fn }) => fn.countAll<number>().as('runs'))
    .where((where) => where.and(filter))
    .executeTakeFirstOrThrow();
  return runs;
}
