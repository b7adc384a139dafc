import type { Effect } from '../../nodes/effects.ts';
import type { Spelling } from './secretPatterns.ts';

/** A place where a reply repeated a secret, which was then redacted. It holds the secret's name, not its value. */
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
  /** For the journal only, so that a resumed run can still follow a link that contains a secret. */
  echoes?: SecretEcho[];
}

/** The one way in which a run reaches the outside world. */
export interface Port {
  now: () => number;
  /** Rejects with a `SteplineError`. */
  perform: (effect: Effect) => Promise<EffectResult>;
}
