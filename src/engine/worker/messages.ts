import type { Code, Params } from '../../errors/catalogue.ts';
import type { Place } from '../../errors/SteplineError.ts';
import type { Effect } from '../../nodes/effects.ts';
import type { Ending, RunRequest } from '../execute.ts';

export interface Job extends RunRequest {
  seed: number;
  maxSteps: number;
  maxBusySeconds: number;
}

/** An error of ours, in the form that crosses a thread. */
export interface Fault {
  code: Code;
  params: Params;
  place: Place;
  details: Record<string, unknown>;
}

export type ToWorker =
  | { kind: 'run'; job: Job; beacon: Int32Array }
  | { kind: 'outcome'; value?: unknown; fault?: Fault }
  | { kind: 'stop'; fault: Fault };

/** Any message also shows that the worker is alive. */
export type FromWorker =
  { kind: 'progress'; text: string } | { kind: 'effect'; effect: Effect } | { kind: 'ended'; ending: Ending };

/** A worker, whether of Node or of a browser. */
export interface Thread {
  post: (message: ToWorker) => void;
  end: () => void;
}

export type Spawn = (onMessage: (message: FromWorker) => void, onCrash: (reason: unknown) => void) => Thread;
