import { toSteplineError } from '../../errors/failure.ts';
import type { ErrorReport } from '../../errors/SteplineError.ts';
import type { Tally } from './Tally.ts';

/** How a run ended. */
export interface Ending {
  status: 'ok' | 'error';
  result?: unknown;
  steps: number;
  error?: ErrorReport;
  tallies: Tally[];
  /** Whether it called `Math.random`, so that its seed matters. */
  usedRandom?: boolean;
  /** Whether it ended between two steps, and not inside its last. */
  isBetweenSteps?: boolean;
}

/** Apart from `execute`, so that the editor's first page does not load the checker and the compiler for it. */
export function failedEnding(thrown: unknown, steps = 0): Ending {
  return { status: 'error', steps, error: toSteplineError(thrown).report(), tallies: [] };
}
