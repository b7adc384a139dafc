import { limits } from '../errors/limits.ts';
import { SteplineError } from '../errors/SteplineError.ts';

/** About a millisecond's worth of list items or characters. */
const WORK_PER_HEARTBEAT = 500_000;
const WORK_PER_CALLBACK = 20;

/** How the machine that a replay's recording was made on differs from this one. */
export interface RecordedEnvironment {
  locale?: string;
  isUtc?: boolean;
}

export interface RuntimeSettings {
  recordedEnvironment?: RecordedEnvironment;
  random: () => number;
  now: () => number;
  maxSteps: number;
  /** Called now and then during long work inside one step. It throws to end the run. */
  heartbeat: () => void;
}

/** All that an expression can reach beyond its variables, and the budget that it pays from. */
export class Runtime {
  readonly settings: RuntimeSettings;
  /** Calls in progress: flows and arrow functions alike. Whoever catches an error puts it back. */
  depth = 0;
  private callbacks = 0;
  private credit = WORK_PER_HEARTBEAT;

  constructor(settings: RuntimeSettings) {
    this.settings = settings;
  }

  work(units: number): void {
    if ((this.credit -= units) > 0) return;
    this.credit = WORK_PER_HEARTBEAT;
    this.settings.heartbeat();
  }

  enterCall(): void {
    if (++this.depth > limits.callDepth) throw new SteplineError('limit-depth', { limit: limits.callDepth });
  }

  enterCallback(): void {
    this.enterCall();
    const limit = this.settings.maxSteps;
    if (++this.callbacks > limit) throw new SteplineError('limit-steps', { limit });
    this.work(WORK_PER_CALLBACK);
  }
}
