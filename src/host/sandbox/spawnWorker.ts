import type { FromWorker, Spawn } from '../../engine/worker/messages.ts';
import { Sandbox } from './Sandbox.ts';

const ready: Sandbox<FromWorker>[] = [];

/** Starts a worker ahead of its first job. */
export function warmUp(): void {
  ready.push(new Sandbox('worker.js'));
}

export const spawnWorker: Spawn = (onMessage, onCrash) =>
  Object.assign(ready.pop() ?? new Sandbox<FromWorker>('worker.js'), { onMessage, onCrash });
