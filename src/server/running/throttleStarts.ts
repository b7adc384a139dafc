import type { Spawn, Thread, ToWorker } from '../../engine/worker/messages.ts';
import type { WorkerPool } from '../../engine/worker/workerPool.ts';

/**
 * Starts only a few workers at a time, and gives a waiting job the first that is free. If all started together they
 * would share the cores, and after a restart no run would advance for seconds.
 */
export function throttleStarts(workers: WorkerPool, maxStarting: number): Spawn {
  const waiting = new Set<() => void>();
  let starting = 0;

  function admit(): void {
    for (const begin of waiting) {
      if (!workers.hasIdle() && starting >= maxStarting) return;
      waiting.delete(begin);
      begin();
    }
  }

  return (onMessage, onCrash) => {
    const held: ToWorker[] = [];
    let thread: Thread | undefined;
    let isStarting = false;
    const moveOn = (): void => {
      if (isStarting) starting--;
      isStarting = false;
      admit();
    };
    const begin = (): void => {
      isStarting = !workers.hasIdle();
      if (isStarting) starting++;
      thread = workers.spawn((message) => {
        if (isStarting) moveOn();
        onMessage(message);
      }, onCrash);
      for (const message of held.splice(0)) thread.post(message);
    };
    waiting.add(begin);
    admit();
    return {
      post: (message) => (thread ? thread.post(message) : void held.push(message)),
      end(isSound) {
        waiting.delete(begin);
        thread?.end(isSound);
        moveOn();
      },
    };
  };
}
