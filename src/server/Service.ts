import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Spawn } from '../engine/worker/messages.ts';
import { workerPool } from '../engine/worker/workerPool.ts';
import type { NodeTypes } from '../nodes/types.ts';
import { Health } from './Health.ts';
import { log, reasonOf } from './log.ts';
import { localQueue } from './queue/localQueue.ts';
import type { Queue, QueueSettings } from './queue/Queue.ts';
import { repeat } from './repeat.ts';
import type { AllowedHost } from './running/addressRule.ts';
import { guardedTransport } from './running/guardedTransport.ts';
import { RunWorker } from './running/RunWorker.ts';
import { StartError } from './StartError.ts';
import { openStorage, type Location, type Storage } from './storage/Storage.ts';
import { throttleStarts } from './running/throttleStarts.ts';
import { spawnWorker } from '../host/sandbox/spawnWorker.ts';

const SCHEDULE_MILLISECONDS = 500;
/** At shutdown: how long runs get to reach an effect or end, and then how long everything else gets to close. */
const DRAIN_MILLISECONDS = 20_000;
const CLOSE_MILLISECONDS = 5000;

export interface ServiceSettings {
  location: Location;
  types: NodeTypes;
  allowedHosts: AllowedHost[];
  concurrency: number;
}

/** What `serve` and `worker` share: storage, the queue, a worker, and the timer that fires schedules. */
export interface Service {
  storage: Storage;
  types: NodeTypes;
  spawn: Spawn;
  queue: Queue;
  worker: RunWorker;
  health: Health;
  /** Fires when the process begins to stop. */
  stopping: AbortSignal;
  /** Releases every run, waits for `others`, and closes the database. Times out if the database is down. */
  stop: (others?: Promise<unknown>) => Promise<void>;
}

async function openQueue({ postgres }: Storage, settings: QueueSettings): Promise<Queue> {
  if (!postgres) return localQueue(settings);
  const { bullQueue } = await import('./queue/bullQueue.ts');
  return bullQueue(postgres, settings).catch((thrown: unknown) => {
    throw new StartError(`The queue cannot be opened: ${reasonOf(thrown)}`);
  });
}

export async function startService({
  location,
  types,
  allowedHosts,
  concurrency,
}: ServiceSettings): Promise<Service> {
  // A run must replay the same on every machine.
  process.env.TZ = 'UTC';
  const storage = await openStorage(location);
  const spawn = throttleStarts(workerPool(spawnWorker, concurrency), availableParallelism());
  const worker = new RunWorker({ storage, types, spawn, transport: guardedTransport(allowedHosts) });
  const opening: Promise<Queue> = openQueue(storage, {
    runs: storage.runs,
    concurrency,
    async advance(id) {
      const due = await worker.advance(id);
      if (due !== undefined) (await opening).push(id, due);
    },
  });
  const queue = await opening;
  const abortController = new AbortController();
  setMaxListeners(0, abortController.signal);
  const scheduling = repeat(
    'starting scheduled runs',
    SCHEDULE_MILLISECONDS,
    abortController.signal,
    async () => {
      for (const { id, created_at } of await storage.schedules.fireDue()) queue.push(id, created_at);
    },
  );

  async function stop(others?: Promise<unknown>): Promise<void> {
    log('stopping');
    abortController.abort();
    worker.isDraining = true;
    setTimeout(() => worker.stopAll(), DRAIN_MILLISECONDS);
    const closing = Promise.allSettled([queue.close(), scheduling, others]).then(() =>
      storage.database.destroy(),
    );
    await Promise.race([closing, sleep(DRAIN_MILLISECONDS + CLOSE_MILLISECONDS)]);
  }
  const health = new Health(storage, queue);
  return { storage, types, spawn, queue, worker, health, stopping: abortController.signal, stop };
}
