import { setImmediate as nextTurn } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import type { Listing, Schedule } from '../../protocol/serverApi.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { log, reasonOf } from '../log.ts';
import { catchUp, nextDue } from './cron.ts';
import { containsText, isoTime, pageOf, type PageRequest } from './paging.ts';
import { currentNumber } from './Projects.ts';
import { queuedRun } from './runRows.ts';
import { isOutage } from './StorageError.ts';
import type { Database, RunRow, ScheduleRow } from './tables.ts';

/** How long a schedule that cannot fire is left alone, unless it is changed. */
const BROKEN_PAUSE_MILLISECONDS = 60_000;

function viewOf({ name, flow, cron, timezone, missed, ...row }: ScheduleRow): Schedule {
  const inputs = JSON.parse(row.inputs) as Schedule['inputs'];
  return {
    name,
    flow,
    cron,
    timezone,
    inputs,
    nextAt: isoTime(row.due_at),
    missed,
    lastRun: row.last_run ?? undefined,
  };
}

export class Schedules {
  private readonly broken = new LRUCache<string, true>({ max: 10_000, ttl: BROKEN_PAUSE_MILLISECONDS });
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  async list(project: string, { after = '', limit, q = '' }: PageRequest): Promise<Listing<Schedule>> {
    const rows = await this.database
      .selectFrom('schedules')
      .selectAll()
      .where('project', '=', project)
      .where('name', '>', after)
      .where(containsText(q, 'name', 'flow'))
      .orderBy('name')
      .limit(limit + 1)
      .execute();
    return pageOf(rows.map(viewOf), limit, ({ name }) => name);
  }

  async put(given: Omit<ScheduleRow, 'due_at' | 'missed' | 'last_run'>): Promise<Schedule> {
    const values = { ...given, due_at: nextDue(given, Date.now()), missed: 0 };
    const row = await this.database
      .insertInto('schedules')
      .values(values)
      .onConflict((conflict) => conflict.columns(['project', 'name']).doUpdateSet(values))
      .returningAll()
      .executeTakeFirstOrThrow();
    return viewOf(row);
  }

  async remove(project: string, name: string): Promise<void> {
    const { numDeletedRows } = await this.database
      .deleteFrom('schedules')
      .where((where) => where.and({ project, name }))
      .executeTakeFirst();
    if (numDeletedRows === 0n)
      throw new SteplineError('not-found', { path: `/api/projects/${project}/schedules/${name}` });
  }

  /**
   * Creates a run for each due schedule, and returns those that this process created. One failure does not stop the
   * rest.
   */
  async fireDue(now = Date.now()): Promise<RunRow[]> {
    const due = await this.database.selectFrom('schedules').selectAll().where('due_at', '<=', now).execute();
    const runs = [];
    for (const schedule of due) {
      const { project, name, cron, timezone, due_at } = schedule;
      const key = [project, name, cron, timezone, due_at].join(' ');
      if (this.broken.has(key)) continue;
      try {
        runs.push(await this.fire(schedule, now));
      } catch (thrown) {
        log('fault', {
          doing: 'starting a scheduled run',
          project,
          schedule: name,
          reason: reasonOf(thrown),
        });
        if (!isOutage(thrown)) this.broken.set(key, true);
      }
      // SQLite blocks this thread, so let requests through between schedules.
      await nextTurn();
    }
    return runs.filter((run) => run !== undefined);
  }

  /** The run is inserted in the transaction that advances the schedule, so only one of many workers creates it. */
  private fire({ last_run: _last, ...schedule }: ScheduleRow, now: number): Promise<RunRow | undefined> {
    const { project, name, flow, inputs } = schedule;
    const { next, missed } = catchUp(schedule, schedule.due_at, now);
    return this.database.transaction().execute(async (transaction) => {
      const revision = await currentNumber(transaction, project);
      if (revision === undefined) return undefined;
      const run = queuedRun({
        project,
        revision,
        flow,
        inputs,
        schedule: name,
        token: null,
        request_key: null,
      });
      const { numUpdatedRows } = await transaction
        .updateTable('schedules')
        .set({ due_at: next, missed: schedule.missed + missed, last_run: run.id })
        .where((where) => where.and(schedule))
        .executeTakeFirst();
      if (numUpdatedRows === 0n) return undefined;
      await transaction.insertInto('runs').values(run).execute();
      return run;
    });
  }
}
