import { limits } from '../errors/limits.ts';
import { SteplineError } from '../errors/SteplineError.ts';
import { defaultRegion } from './Region.ts';

/** About a millisecond's worth of list items or characters. */
const WORK_PER_HEARTBEAT = 500_000;
const WORK_PER_CALLBACK = 20;

/** The locale and time zone of the computer that made a recording, where they differ from this one's. */
export interface RecordedEnvironment {
  locale?: string;
  isUtc?: boolean;
}

export interface RuntimeSettings {
  recordedEnvironment?: RecordedEnvironment;
  random: () => number;
  now: () => number;
  maxSteps: number;
  maxWork?: number;
  /** Called periodically during long work inside one step. It throws to end the run. */
  heartbeat: () => void;
}

/** What expressions share during a run: the clock, random numbers, and the counters that enforce limits. */
export class Runtime {
  readonly settings: RuntimeSettings;
  /** The call depth, counting flows and arrow functions. Code that catches an error must restore it. */
  depth = 0;
  /** That of the project that was compiled for this run. */
  region = defaultRegion;
  /** The everyday functions that have been named in this run's expressions, as values, with their names. */
  readonly everydayValues = new Map<unknown, string>();
  private callbacks = 0;
  private work = 0;
  private workUntilHeartbeat = WORK_PER_HEARTBEAT;

  constructor(settings: RuntimeSettings) {
    this.settings = settings;
  }

  /** Counts work, in list items or characters, and calls `heartbeat` about once a millisecond's worth. */
  countWork(units: number): void {
    if ((this.workUntilHeartbeat -= units) > 0) return;
    this.work += WORK_PER_HEARTBEAT - this.workUntilHeartbeat;
    if (this.work > (this.settings.maxWork ?? Infinity))
      throw new SteplineError('limit-memory', { limit: limits.memoryMegabytes });
    this.workUntilHeartbeat = WORK_PER_HEARTBEAT;
    this.settings.heartbeat();
  }

  enterCall(): void {
    if (++this.depth > limits.callDepth) throw new SteplineError('limit-depth', { limit: limits.callDepth });
  }

  enterCallback(): void {
    this.enterCall();
    const limit = this.settings.maxSteps;
    if (++this.callbacks > limit) throw new SteplineError('limit-steps', { limit });
    this.countWork(WORK_PER_CALLBACK);
  }
}
