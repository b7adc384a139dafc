import { SteplineError, type ErrorReport } from '../../errors/SteplineError.ts';
import type { NodeShape } from '../../nodes/NodeShape.ts';
import type { Project } from '../../project/Project.ts';
import type { JournalEntry } from './JournalledPort.ts';

/** Everything that determines a run, apart from its journal. */
export interface RunSetup {
  project: Project;
  flow: string;
  inputs: Record<string, unknown>;
  seed: number;
  maxSteps: number;
  /** The host's node types, without their code. A replay needs no more of them. */
  nodes?: NodeShape[];
}

export interface Environment {
  timeZone: string;
  locale: string;
}

/** How a run ended, in enough detail to check that a replay ends the same way. */
export interface RecordedEnding {
  steps: number;
  /** For an interrupted run: the number of steps that it completed. */
  cutAt?: number;
  error?: ErrorReport;
  /** `result` and `output` are digests. */
  result?: string;
  output?: string;
}

export interface Recording extends RunSetup {
  environment: Environment;
  journal: JournalEntry[];
  ending: RecordedEnding;
}

/** Errors caused by the computer or the user, not by the flow, so a replay would not reproduce them. */
const interruptions = new Set([
  'stopped',
  'limit-time',
  'limit-step-time',
  'limit-memory',
  'limit-stack',
  'worker-failed',
]);

export function isInterruption(error: ErrorReport | undefined): boolean {
  return error !== undefined && interruptions.has(error.code);
}

export function thisEnvironment(): Environment {
  const { timeZone, locale } = new Intl.DateTimeFormat().resolvedOptions();
  // Node has no name for a zone that TZ gives by its rules alone.
  return { timeZone: timeZone || 'unknown', locale };
}

/** The highest step count that a replay can reach. */
export function lastMoment({ cutAt, steps }: RecordedEnding): number {
  return cutAt ?? steps;
}

/** A warning if this computer's time zone would make dates differ from the recording's. */
export function environmentWarning({ environment }: Recording): SteplineError | undefined {
  const here = thisEnvironment();
  if ([here.timeZone, 'UTC'].includes(environment.timeZone)) return undefined;
  return new SteplineError('recording-elsewhere', {
    timeZone: environment.timeZone,
    hereTimeZone: here.timeZone,
  });
}
