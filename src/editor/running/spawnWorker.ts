import type { FromWorker, Spawn } from '../../engine/worker/messages.ts';
import { reusing } from '../../engine/worker/reusing.ts';

const spawnWorker: Spawn = (onMessage, onCrash) => {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('message', (event: MessageEvent<FromWorker>) => onMessage(event.data));
  worker.addEventListener('error', (event) => onCrash(event.message || 'its script did not load'));
  return { post: (message) => worker.postMessage(message), end: () => worker.terminate() };
};

export const workers = reusing(spawnWorker);
