import { setTimeout as sleep } from 'node:timers/promises';
import { logFault } from './log.ts';

/** Does a chore now and after each pause, until `signal` fires. A failure is logged, and the chore goes on. */
export async function repeat(
  doing: string,
  pauseMilliseconds: number,
  signal: AbortSignal,
  chore: () => Promise<unknown>,
): Promise<void> {
  while (!signal.aborted) {
    await chore().catch((thrown: unknown) => logFault(doing, thrown));
    await sleep(pauseMilliseconds, undefined, { signal }).catch(() => undefined);
  }
}
