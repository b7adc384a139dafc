import { failedEnding } from '../../engine/interpreter/Ending.ts';
import type { Job, Outcome } from '../../engine/Job.ts';
import type { FromWorker, Spawn } from '../../engine/worker/messages.ts';
import { workerPool } from '../../engine/worker/workerPool.ts';
import type { WorkerRunOptions } from '../../engine/worker/runInWorker.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
// oxlint-disable-next-line import/default -- Vite makes a constructor of the module
import RunWorker from './worker.ts?worker';

const NOT_LOADED = 'its script did not load';

export const spawnWorker: Spawn = (onMessage, onCrash) => {
  const worker = new RunWorker();
  worker.addEventListener('message', (event: MessageEvent<FromWorker>) => onMessage(event.data));
  worker.addEventListener('error', (event) => onCrash(event.message || NOT_LOADED));
  return { post: (message) => worker.postMessage(message), end: () => worker.terminate() };
};

export const workers = workerPool(spawnWorker);

/** The port and the protocol are loaded with the first run, as the worker's own script is. */
export function runJob(job: Job, options: WorkerRunOptions): Promise<Outcome> {
  return import('../../engine/worker/runInWorker.ts').then(
    ({ runInWorker }) => runInWorker(workers.spawn, job, options),
    () => failedEnding(new SteplineError('worker-failed', { reason: NOT_LOADED })),
  );
}
