import { setTimeout as sleep } from 'node:timers/promises';
import {
  assertSchemaCompatibility,
  createPostgresBackend,
  LATEST_SCHEMA_VERSION,
  Queue as BullQueue,
  runMigrations,
  Worker,
  type Job,
  type JobProgress,
  type PostgresConnectionOptions,
  type PostgresQueueBackend,
} from 'bullmq';
import type { Client, ClientConfig } from 'pg';
import { logFault } from '../log.ts';
import { repeat } from '../repeat.ts';
import { QUEUE_SCHEMA } from '../storage/postgres.ts';
import { poolSettings, withClient } from '../storage/postgresConnection.ts';
import type { Queue, QueueSettings } from './Queue.ts';

const NAME = 'runs';
const SWEEP_MILLISECONDS = 1000;
const RETRY_MILLISECONDS = 250;
const RUNS_PER_SWEEP = 100;
/** A later deadline is left to the sweep of the `runs` table, so that a long wait costs one row and no job. */
const HORIZON_MILLISECONDS = 3_600_000;

interface Message {
  id: string;
}

function jobFor(id: string, at: number, lifo = false) {
  // While a job is in the queue, another with its id is dropped.
  const opts = { jobId: `${id}-${at}`, delay: Math.max(0, at - Date.now()), lifo };
  return { name: 'advance', data: { id }, opts: { ...opts, removeOnComplete: true, removeOnFail: true } };
}

const logQueueFault = (thrown: unknown): void => logFault('using the queue', thrown);

/** Pauses after a failed fetch, where BullMQ's worker would retry at once, and keeps the error for the health check. */
class PausingWorker extends Worker<
  Message,
  void,
  string,
  PostgresQueueBackend,
  JobProgress,
  PostgresConnectionOptions
> {
  failure: unknown;

  protected override async moveToActive(token: string, name?: string): Promise<Job<Message, void>> {
    try {
      const job = await super.moveToActive(token, name);
      this.failure = undefined;
      return job;
    } catch (thrown) {
      this.failure = thrown;
      await sleep(RETRY_MILLISECONDS);
      throw thrown;
    }
  }
}

async function migrateQueue(client: Client): Promise<void> {
  if ((await assertSchemaCompatibility(client, QUEUE_SCHEMA).catch(() => 0)) >= LATEST_SCHEMA_VERSION) return;
  // The schema is there by now. BullMQ's "create if not exists" would fail for a role that may not create one.
  const query = (text: string, values?: readonly unknown[]) =>
    client.query(text.startsWith('CREATE SCHEMA') ? '' : text, values?.slice());
  await runMigrations({ query }, QUEUE_SCHEMA);
}

/** The queue of many processes: BullMQ, in the same PostgreSQL database. */
export async function bullQueue(
  database: ClientConfig,
  { runs, concurrency, advance }: QueueSettings,
): Promise<Queue> {
  await withClient(database, migrateQueue);
  const closing = new AbortController();
  const active = new Set<Promise<unknown>>();
  async function advanceWhenFree(id: string): Promise<void> {
    while (active.size >= concurrency) await Promise.race(active);
    const advancing: Promise<void> = advance(id)
      .catch((thrown: unknown) => logFault('advancing a run', thrown))
      .finally(() => active.delete(advancing));
    active.add(advancing);
    await advancing;
  }

  const connection: PostgresConnectionOptions = {
    ...poolSettings(database, QUEUE_SCHEMA, 4),
    schema: QUEUE_SCHEMA,
  };
  const queue = new BullQueue(NAME, { connection }, createPostgresBackend);
  await queue.on('error', logQueueFault).waitUntilReady();
  const worker = new PausingWorker(
    NAME,
    ({ data }) => advanceWhenFree(data.id),
    { connection, concurrency, lockDuration: 10_000, stalledInterval: 5000, runRetryDelay: 1000 },
    createPostgresBackend,
  );
  await worker.on('error', logQueueFault).waitUntilReady();

  const sweeping = repeat('sweeping the queue', SWEEP_MILLISECONDS, closing.signal, async () => {
    const due = await runs.due(RUNS_PER_SWEEP);
    // A run that is overdue despite a free slot has lost its job, or the queue is failing. Advance it directly.
    for (const { id, due_at } of due)
      if (due_at! < Date.now() - SWEEP_MILLISECONDS && active.size < concurrency) void advanceWhenFree(id);
    // A dead worker's run has waited already, and goes to the front.
    if (due.length > 0)
      await queue.addBulk(due.map(({ id, due_at, status }) => jobFor(id, due_at!, status === 'running')));
  });
  return {
    push(id, at) {
      if (at - Date.now() < HORIZON_MILLISECONDS) queue.addBulk([jobFor(id, at)]).catch(logQueueFault);
    },
    async check() {
      // No run has this id, so the job goes the whole way and does nothing.
      await queue.addBulk([jobFor('health', 0)]);
      if (worker.failure) throw worker.failure;
      if (!worker.isRunning()) throw new Error('Its worker has stopped.');
    },
    async close() {
      closing.abort();
      await Promise.all([worker.close(), sweeping]);
      await Promise.all(active);
      await queue.close();
    },
  };
}
