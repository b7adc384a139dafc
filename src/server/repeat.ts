import { setTimeout as sleep } from 'node:timers/promises';
import { logFault } from './log.ts';

/** Runs a task now and after each pause, until `signal` aborts. A failure is logged and does not end the loop. */
export async function repeat(
  doing: string,
  pauseMilliseconds: number,
  signal: AbortSignal,
  task: () => Promise<unknown>,
): Promise<void> {
  while (!signal.aborted) {
    await task().catch((thrown: unknown) => logFault(doing, thrown));
    await sleep(pauseMilliseconds, undefined, { signal }).catch(() => undefined);
  }
}
