import type { Effect } from '../../nodes/effects.ts';
import type { Spelling } from './secretPatterns.ts';

/** A place where a reply repeated a secret, which was blanked. It names the secret, and does not hold it. */
export interface SecretEcho {
  origin: string;
  /** The word before it, such as `key=`. */
  before: string;
  name: string;
  spelling: Spelling;
}

export interface EffectResult {
  /** Plain data that the run may keep and change. */
  value: unknown;
  /** For the journal only, so that a run that is picked up later can still follow a link that holds a secret. */
  echoes?: SecretEcho[];
}

/** The one way in which a run reaches the outside world. */
export interface Port {
  now: () => number;
  /** Rejects with an error of ours. */
  perform: (effect: Effect) => Promise<EffectResult>;
}
