import { limits } from '../errors/limits.ts';
import { SteplineError } from '../errors/SteplineError.ts';

/** About a millisecond's worth of list items or characters. */
const WORK_PER_PULSE = 500_000;
const WORK_PER_CALLBACK = 20;

/** How the machine that a replay's recording was made on differs from this one. */
export interface Elsewhere {
  locale?: string;
  isUtc?: boolean;
}

export interface Surroundings {
  elsewhere?: Elsewhere;
  random: () => number;
  now: () => number;
  maxSteps: number;
  /** Called now and then during long work inside one step. It throws to end the run. */
  pulse: () => void;
}

/** All that an expression can reach beyond its variables, and the budget that it pays from. */
export class World {
  readonly outside: Surroundings;
  /** Calls in progress: flows and arrow functions alike. Whoever catches an error puts it back. */
  depth = 0;
  private callbacks = 0;
  private credit = WORK_PER_PULSE;

  constructor(outside: Surroundings) {
    this.outside = outside;
  }

  work(units: number): void {
    if ((this.credit -= units) > 0) return;
    this.credit = WORK_PER_PULSE;
    this.outside.pulse();
  }

  enterCall(): void {
    if (++this.depth > limits.callDepth) throw new SteplineError('limit-depth', { limit: limits.callDepth });
  }

  enterCallback(): void {
    this.enterCall();
    const limit = this.outside.maxSteps;
    if (++this.callbacks > limit) throw new SteplineError('limit-steps', { limit });
    this.work(WORK_PER_CALLBACK);
  }
}
