import { Worker } from 'node:worker_threads';
import type { Spawn } from '../../engine/worker/messages.ts';
import { limits } from '../../errors/limits.ts';

const STACK_MEGABYTES = 32;

/** `entry` names a file of the built command line, beside this one. */
export function startWorker(entry = 'worker.js', workerData?: unknown): Worker {
  const worker = new Worker(new URL(entry, import.meta.url), {
    workerData,
    resourceLimits: { maxOldGenerationSizeMb: limits.memoryMegabytes, stackSizeMb: STACK_MEGABYTES },
  });
  // Until a run takes it, it must not keep the process alive.
  worker.unref();
  return worker;
}

/** Starts the first worker at once, so that it boots while the caller reads its files. */
export function prepareWorker(): Spawn {
  const ready = [startWorker()];
  return (onMessage, onCrash) => {
    const worker = ready.pop() ?? startWorker();
    worker.on('message', onMessage).on('error', onCrash).ref();
    return { post: (message) => worker.postMessage(message), end: () => void worker.terminate() };
  };
}
