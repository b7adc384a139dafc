import { logFault } from '../log.ts';
import type { Queue, QueueSettings } from './Queue.ts';

/** A parked run has no timer of its own, so that it takes no memory. It is found this soon after its deadline. */
const POLL_MILLISECONDS = 100;

/** The queue of one process. It reads what is due straight from the table. */
export function localQueue({ runs, concurrency, advance }: QueueSettings): Queue {
  const active = new Map<string, Promise<void>>();
  let isClosed = false;
  let isLooking = false;

  async function look(): Promise<void> {
    for (const { id } of await runs.due(concurrency)) {
      if (isClosed || active.has(id) || active.size >= concurrency) continue;
      const advancing = advance(id).then(
        () => lookSoon(),
        (thrown: unknown) => logFault('advancing a run', thrown),
      );
      active.set(
        id,
        advancing.finally(() => active.delete(id)),
      );
    }
  }

  function lookSoon(): void {
    if (isLooking || isClosed) return;
    isLooking = true;
    setImmediate(() => {
      isLooking = false;
      if (!isClosed && active.size < concurrency)
        look().catch((thrown: unknown) => logFault('reading the queue', thrown));
    });
  }

  const poll = setInterval(lookSoon, POLL_MILLISECONDS);
  return {
    push(_id, at) {
      if (at <= Date.now()) lookSoon();
    },
    async check() {
      await runs.due(1);
    },
    async close() {
      isClosed = true;
      clearInterval(poll);
      await Promise.all(active.values());
    },
  };
}
