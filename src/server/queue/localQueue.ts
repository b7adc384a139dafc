import { logFault } from '../log.ts';
import type { Queue, QueueSettings } from './Queue.ts';

/** Polling finds a parked run this soon after its deadline. It has no timer of its own, so it takes no memory. */
const POLL_MILLISECONDS = 100;

/** The queue of one process. It reads what is due straight from the table. */
export function localQueue({ runs, concurrency, advance }: QueueSettings): Queue {
  const active = new Map<string, Promise<void>>();
  let isClosed = false;
  let isPollScheduled = false;

  async function poll(): Promise<void> {
    for (const { id } of await runs.due(concurrency)) {
      if (isClosed || active.has(id) || active.size >= concurrency) continue;
      const advancing = advance(id).then(
        () => pollSoon(),
        (thrown: unknown) => logFault('advancing a run', thrown),
      );
      active.set(
        id,
        advancing.finally(() => active.delete(id)),
      );
    }
  }

  function pollSoon(): void {
    if (isPollScheduled || isClosed) return;
    isPollScheduled = true;
    setImmediate(() => {
      isPollScheduled = false;
      if (!isClosed && active.size < concurrency)
        poll().catch((thrown: unknown) => logFault('reading the queue', thrown));
    });
  }

  const timer = setInterval(pollSoon, POLL_MILLISECONDS);
  return {
    push(_id, at) {
      if (at <= Date.now()) pollSoon();
    },
    async check() {
      await runs.due(1);
    },
    async close() {
      isClosed = true;
      clearInterval(timer);
      await Promise.all(active.values());
    },
  };
}
