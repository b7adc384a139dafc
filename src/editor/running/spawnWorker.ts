import type { FromWorker, Spawn } from '../../engine/worker/messages.ts';
import { reusing } from '../../engine/worker/reusing.ts';
// oxlint-disable-next-line import/default -- Vite makes a constructor of the module
import RunWorker from './worker.ts?worker';

const spawnWorker: Spawn = (onMessage, onCrash) => {
  const worker = new RunWorker();
  worker.addEventListener('message', (event: MessageEvent<FromWorker>) => onMessage(event.data));
  worker.addEventListener('error', (event) => onCrash(event.message || 'its script did not load'));
  return { post: (message) => worker.postMessage(message), end: () => worker.terminate() };
};

export const workers = reusing(spawnWorker);
