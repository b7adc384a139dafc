import { setTimeout as sleep } from 'node:timers/promises';
import { logFault } from '../log.ts';
import { isOutage, type StorageError } from './StorageError.ts';

const FIRST_PAUSE_MILLISECONDS = 20;
const LONGEST_PAUSE_MILLISECONDS = 500;

/**
 * Retries, through an outage, the database calls that a worker cannot give up. Tells the health check if any is
 * failing.
 */
export class Retries {
  private readonly failing = new Map<object, StorageError>();

  /** Why a call is waiting for its next try, if one is. */
  get failure(): StorageError | undefined {
    return this.failing.values().next().value;
  }

  /** `attempt` must be idempotent: a call that fails may have taken effect, with only its response lost. */
  async untilDone<Result>(doing: string, attempt: () => Promise<Result>): Promise<Result> {
    try {
      for (let pause = FIRST_PAUSE_MILLISECONDS; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MILLISECONDS)) {
        try {
          return await attempt();
        } catch (thrown) {
          if (!isOutage(thrown)) throw thrown;
          logFault(doing, thrown);
          this.failing.set(attempt, thrown);
          await sleep(pause);
        }
      }
    } finally {
      this.failing.delete(attempt);
    }
  }
}
