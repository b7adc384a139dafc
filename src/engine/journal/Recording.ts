import { SteplineError, type ErrorReport } from '../../errors/SteplineError.ts';
import { toJson } from '../../expression/data.ts';
import type { Elsewhere } from '../../expression/World.ts';
import type { NodeShape } from '../../nodes/defineNode.ts';
import { digestOf } from '../../project/Digest.ts';
import type { Project } from '../../project/Project.ts';
import type { Job, Outcome } from '../Job.ts';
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

function resultDigest(result: unknown): string | undefined {
  try {
    return result === undefined ? undefined : digestOf(toJson(result, 'spelled-out'));
  } catch {
    // A result with a cycle has no text. The rest of the ending still tells runs apart.
    return undefined;
  }
}

export function recordedEnding({
  steps,
  error,
  result,
  isBetweenSteps,
  outputDigest,
}: Outcome): RecordedEnding {
  if (isInterruption(error)) return { steps, cutAt: isBetweenSteps ? steps : Math.max(0, steps - 1), error };
  return { steps, error, result: resultDigest(result), output: outputDigest };
}

/** The last moment of a run that can be reached again. */
export function lastMoment({ cutAt, steps }: RecordedEnding): number {
  return cutAt ?? steps;
}

/** A replay can take on any locale, and of the time zones the server's. */
function elsewhereOf({ timeZone, locale }: Environment): Elsewhere {
  const here = thisEnvironment();
  return {
    locale: locale === here.locale ? undefined : locale,
    isUtc: timeZone === 'UTC' && here.timeZone !== 'UTC',
  };
}

/** The job that runs a recording again to its end, with no part of it live. */
export function replayJob({
  project,
  flow,
  inputs,
  seed,
  maxSteps,
  nodes = [],
  journal,
  ending,
  environment,
}: Recording): Job {
  const past = { journal, steps: Infinity };
  // One step more than it should take is enough to show that it differs.
  return {
    project,
    flow,
    inputs,
    seed,
    maxSteps,
    nodes,
    past,
    elsewhere: elsewhereOf(environment),
    until: ending.cutAt ?? ending.steps + 1,
  };
}

/** The recording's own ending when the replay agrees with it, and else the error that says where it differs. */
export function verified({ ending }: Recording, replayed: Outcome): Outcome & { isSame: boolean } {
  const { error, steps, tallies } = replayed;
  const differing = (report: ErrorReport): Outcome & { isSame: false } => ({
    status: 'error',
    steps,
    error: report,
    tallies,
    isSame: false,
  });
  if (error?.code.startsWith('replay-')) return differing(error);
  if (
    ending.cutAt !== undefined &&
    (replayed.isPaused || (error?.code === 'limit-stack' && ending.error?.code === error.code))
  ) {
    return { status: 'error', steps: ending.steps, error: ending.error, tallies, isSame: true };
  }
  if (error && isInterruption(error) && !replayed.isPaused) return differing(error);

  const actual = recordedEnding(replayed);
  const essence = ({ error: fault, ...rest }: RecordedEnding): string =>
    // Engines word their own errors differently.
    JSON.stringify([
      rest.steps,
      rest.result,
      fault?.code,
      fault?.flow,
      fault?.node,
      fault?.code === 'javascript' || fault?.params,
    ]);
  const isSameEnding = !replayed.isPaused && !replayed.hasRest && essence(actual) === essence(ending);
  if (isSameEnding && actual.output === ending.output) return { ...replayed, isSame: true };
  const difference = new SteplineError(isSameEnding ? 'replay-output' : 'replay-ending', { step: steps });
  return differing(difference.at(replayed.lastPlace ?? {}).report());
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
