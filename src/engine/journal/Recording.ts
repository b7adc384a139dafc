import { SteplineError, type ErrorReport } from '../../errors/SteplineError.ts';
import type { NodeShape } from '../../nodes/NodeShape.ts';
import type { Project } from '../../project/Project.ts';
import type { Entry } from './JournalledPort.ts';

/** What decides a run, beside its journal. */
export interface Setup {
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

/** How a run ended, in as much detail as it takes to know the same ending again. */
export interface RecordedEnding {
  steps: number;
  /** For a run that was ended from outside: the last moment that it reached, in steps. */
  cutAt?: number;
  error?: ErrorReport;
  /** Digests. */
  result?: string;
  output?: string;
}

export interface Recording extends Setup {
  environment: Environment;
  journal: Entry[];
  ending: RecordedEnding;
}

/** These come from the machine or the user and not from the flow, so a replay would not meet them again. */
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

/** The last moment of a run that can be reached again. */
export function lastMoment({ cutAt, steps }: RecordedEnding): number {
  return cutAt ?? steps;
}

/** A warning when this machine would read and write dates in another way than the recording's did. */
export function environmentWarning({ environment }: Recording): SteplineError | undefined {
  const here = thisEnvironment();
  if ([here.timeZone, 'UTC'].includes(environment.timeZone)) return undefined;
  return new SteplineError('recording-elsewhere', {
    timeZone: environment.timeZone,
    hereTimeZone: here.timeZone,
  });
}
