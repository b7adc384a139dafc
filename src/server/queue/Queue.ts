import type { Runs } from '../storage/Runs.ts';

/** It only says "advance this run at this time". The `runs` table is the truth, and makes up for a lost message. */
export interface Queue {
  /** Never fails, and is not waited for. */
  push: (id: string, at: number) => void;
  /** Rejects if the queue cannot take or hand out runs now. */
  check: () => Promise<void>;
  /** Hands out no more runs, and resolves when those that it handed out are let go. */
  close: () => Promise<void>;
}

export interface QueueSettings {
  runs: Runs;
  /** How many runs it hands out at a time. */
  concurrency: number;
  advance: (id: string) => Promise<void>;
}
