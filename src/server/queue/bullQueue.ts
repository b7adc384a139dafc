import { createPostgresBackend, Queue as BullQueue, Worker } from 'bullmq';
import { logFault } from '../log.ts';
import { repeat } from '../repeat.ts';
import type { Queue, QueueSettings } from './Queue.ts';

const NAME = 'runs';
const SWEEP_MILLISECONDS = 2000;
const RUNS_PER_SWEEP = 100;
/** A later deadline is left to the sweep, so that a long wait is one row and no job. */
const HORIZON_MILLISECONDS = 3_600_000;

function jobFor(id: string, at: number, lifo = false) {
  // While a job is in the queue, another with its id is dropped.
  const opts = { jobId: `${id}-${at}`, delay: Math.max(0, at - Date.now()), lifo };
  return { name: 'advance', data: { id }, opts: { ...opts, removeOnComplete: true, removeOnFail: true } };
}

/** The queue of many processes: BullMQ, in the same PostgreSQL database. */
export async function bullQueue(url: string, { runs, concurrency, advance }: QueueSettings): Promise<Queue> {
  const connection = {
    connectionString: url,
    schema: 'stepline_queue',
    max: 4,
    connectionTimeoutMillis: 5000,
  };
  const complain = (thrown: unknown): void => logFault('using the queue', thrown);
  const queue = new BullQueue(NAME, { connection: { ...connection, migrate: true } }, createPostgresBackend);
  await queue.on('error', complain).waitUntilReady();
  const worker = new Worker(
    NAME,
    ({ data }: { data: { id: string } }) =>
      advance(data.id).catch((thrown: unknown) => logFault('advancing a run', thrown)),
    { connection, concurrency, lockDuration: 10_000, stalledInterval: 5000, runRetryDelay: 1000 },
    createPostgresBackend,
  );
  await worker.on('error', complain).waitUntilReady();

  const closing = new AbortController();
  const sweeping = repeat('sweeping the queue', SWEEP_MILLISECONDS, closing.signal, async () => {
    const due = await runs.due(RUNS_PER_SWEEP);
    // A dead worker's run has waited already, and goes to the front.
    if (due.length > 0)
      await queue.addBulk(due.map(({ id, due_at, status }) => jobFor(id, due_at!, status === 'running')));
  });
  return {
    push(id, at) {
      if (at - Date.now() < HORIZON_MILLISECONDS) queue.addBulk([jobFor(id, at)]).catch(complain);
    },
    async close() {
      closing.abort();
      await Promise.all([worker.close(), sweeping]);
      await queue.close();
    },
  };
}
