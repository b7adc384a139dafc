import type { Effect } from '../../nodes/effects.ts';

/** The one way in which a run reaches the outside world. */
export interface Port {
  now: () => number;
  /** Resolves with plain data that the run may keep and change, or rejects with an error of ours. */
  perform: (effect: Effect) => Promise<{ value: unknown }>;
}
