import type { Runs } from '../storage/Runs.ts';

/**
 * Only says "advance this run at this time". The `runs` table is the source of truth, so a lost message is harmless.
 */
export interface Queue {
  /** Fire and forget: never throws. */
  push: (id: string, at: number) => void;
  /** Rejects if the queue cannot take or hand out runs now. */
  check: () => Promise<void>;
  /** Stops handing out runs, and resolves when the active ones are released. */
  close: () => Promise<void>;
}

export interface QueueSettings {
  runs: Runs;
  /** How many runs it hands out at a time. */
  concurrency: number;
  advance: (id: string) => Promise<void>;
}
