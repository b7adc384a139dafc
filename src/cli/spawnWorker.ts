import { Worker } from 'node:worker_threads';
import type { Spawn } from '../engine/worker/messages.ts';
import { limits } from '../errors/limits.ts';

const STACK_MEGABYTES = 32;

/** Starts the worker at once, so that it boots while the caller reads its files. */
export function prepareWorker(): Spawn {
  const worker = new Worker(new URL('worker.js', import.meta.url), {
    resourceLimits: { maxOldGenerationSizeMb: limits.memoryMegabytes, stackSizeMb: STACK_MEGABYTES },
  });
  // Until a run takes it, it must not keep the process alive.
  worker.unref();
  return (onMessage, onCrash) => {
    worker.on('message', onMessage).on('error', onCrash).ref();
    return { post: (message) => worker.postMessage(message), end: () => void worker.terminate() };
  };
}
