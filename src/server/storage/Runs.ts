import type { JournalEntry } from '../../engine/journal/JournalledPort.ts';
import { openStatuses, type ListedRun, type Listing } from '../../protocol/serverApi.ts';
import { containsText, pageOf, type PageRequest } from './paging.ts';
import { listedColumns, listedRun, queuedRun } from './runRows.ts';
import { isOutage } from './StorageError.ts';
import type { Database, RunRow } from './tables.ts';
import { tally } from './tallies.ts';

const RUNS_PER_COMMIT = 200;
/** A search scans at most this many runs for a page, which keeps it quick. The page's `next` continues from there. */
const SEARCHED_PER_PAGE = 20_000;

interface PendingInsert {
  run: RunRow;
  journal: string | undefined;
  resolve: (isAdded: boolean) => void;
  reject: (reason: unknown) => void;
}

export type RunFilter = Partial<Pick<RunRow, 'project' | 'status' | 'flow'>>;

/** Adds, finds, answers and cancels runs. A worker's own writes go through a `Lease`. */
export class Runs {
  private readonly pendingInserts: PendingInsert[] = [];
  private isCommitting = false;
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /**
   * Resolves once the run is on disk, or with false if its idempotency key is taken. Concurrent runs share a commit.
   */
  add(run: RunRow, journal?: string): Promise<boolean> {
    return new Promise((resolve, reject) => {
      this.pendingInserts.push({ run, journal, resolve, reject });
      if (!this.isCommitting) setImmediate(() => void this.commitAll());
      this.isCommitting = true;
    });
  }

  private async commitAll(): Promise<void> {
    while (this.pendingInserts.length > 0) await this.commit(this.pendingInserts.splice(0, RUNS_PER_COMMIT));
    this.isCommitting = false;
  }

  private async commit(batch: PendingInsert[]): Promise<void> {
    try {
      const added = await this.database.transaction().execute((transaction) => insert(transaction, batch));
      for (const { run, resolve } of batch) resolve(added.has(run.id));
    } catch (thrown) {
      if (isOutage(thrown) || batch.length === 1) for (const { reject } of batch) reject(thrown);
      // The database refuses a value of one run, which must not fail the others.
      else for (const pending of batch) await this.commit([pending]);
    }
  }

  /** For the health check: commits the writes of `add`, and so fails where that would, but leaves no run behind. */
  tryAdding(): Promise<void> {
    const origin = { project: '', revision: 0, flow: '', inputs: '{}' };
    const run = queuedRun({ ...origin, token: null, schedule: null, request_key: null });
    return this.database.transaction().execute(async (transaction) => {
      await transaction.insertInto('runs').values(run).execute();
      await transaction.deleteFrom('runs').where('id', '=', run.id).execute();
    });
  }

  find(by: { id: string } | { request_key: string }): Promise<RunRow | undefined> {
    return this.database
      .selectFrom('runs')
      .selectAll()
      .where((where) => where.and(by))
      .executeTakeFirst();
  }

  async journalOf(id: string): Promise<{ journal: JournalEntry[]; bytes: number }> {
    const rows = await this.database
      .selectFrom('journal')
      .select('entries')
      .where('run', '=', id)
      .orderBy('position')
      .execute();
    return {
      journal: rows.flatMap(({ entries }) => JSON.parse(entries) as JournalEntry[]),
      bytes: rows.reduce((sum, { entries }) => sum + Buffer.byteLength(entries), 0),
    };
  }

  /** Newest first. */
  async list(filter: RunFilter, { after, limit, q }: PageRequest): Promise<Listing<ListedRun>> {
    const { flow, ...indexed } = filter;
    let runs = this.database
      .selectFrom('runs')
      .where((where) => where.and(indexed))
      .$if(after !== undefined, (query) => query.where('id', '<', after!))
      .orderBy('id', 'desc');
    const edge =
      q || flow ? await runs.select('id').limit(1).offset(SEARCHED_PER_PAGE).executeTakeFirst() : undefined;
    if (edge) runs = runs.where('id', '>=', edge.id);
    if (flow) runs = runs.where('flow', '=', flow);
    if (q) runs = runs.where(containsText(q, 'id', 'flow', 'schedule', 'inputs', 'error'));
    const rows = await runs
      .select(listedColumns)
      .limit(limit + 1)
      .execute();
    return { next: edge?.id, ...pageOf(rows.map(listedRun), limit, ({ id }) => id) };
  }

  /** The runs that a worker should take now. Those of a dead worker come first. */
  async due(limit: number, now = Date.now()): Promise<Pick<RunRow, 'id' | 'status' | 'due_at'>[]> {
    const due = this.database
      .selectFrom('runs')
      .select(['id', 'status', 'due_at'])
      .where('due_at', '<=', now);
    const orphans = await due.where('status', '=', 'running').limit(limit).execute();
    const others = await due.orderBy('due_at').limit(limit).execute();
    return [...orphans, ...others.filter(({ status }) => status !== 'running')].slice(0, limit);
  }

  /** Returns the updated run, or undefined if it is no longer at the question that the given row shows. */
  answer({ id, lease }: RunRow, answer: string): Promise<RunRow | undefined> {
    return this.database
      .updateTable('runs')
      .set({ status: 'queued', due_at: Date.now(), waiting_for: null, answer: JSON.stringify(answer) })
      .where((where) => where.and({ id, lease, status: 'waiting' }))
      .returningAll()
      .executeTakeFirst();
  }

  /** Returns undefined for a run that has already ended. */
  cancel(id: string): Promise<RunRow | undefined> {
    return this.database.transaction().execute(async (transaction) => {
      const run = await transaction
        .updateTable('runs')
        .set({ status: 'cancelled', ended_at: Date.now(), due_at: null, waiting_for: null, answer: null })
        .where('id', '=', id)
        .where('status', 'in', openStatuses)
        .returningAll()
        .executeTakeFirst();
      if (run) await tally(transaction, [run]);
      return run;
    });
  }
}

async function insert(transaction: Database, batch: PendingInsert[]): Promise<Set<string>> {
  const ids = await transaction
    .insertInto('runs')
    .values(batch.map(({ run }) => run))
    .onConflict((conflict) => conflict.doNothing())
    .returning('id')
    .execute();
  const added = new Set(ids.map(({ id }) => id));
  const kept = batch.filter(({ run }) => added.has(run.id));
  const journals = kept.flatMap(({ run, journal }) =>
    journal === undefined ? [] : [{ run: run.id, position: 0, entries: journal }],
  );
  if (journals.length > 0) await transaction.insertInto('journal').values(journals).execute();
  await tally(
    transaction,
    kept.map(({ run }) => run),
  );
  return added;
}
