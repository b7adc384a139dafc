import { SteplineError, type ErrorReport } from '../errors/SteplineError.ts';
import { toJson } from '../expression/data.ts';
import type { RecordedEnvironment } from '../expression/Runtime.ts';
import { digestOf } from '../project/Digest.ts';
import type { Job, Outcome } from './Job.ts';
import {
  isInterruption,
  thisEnvironment,
  type Environment,
  type RecordedEnding,
  type Recording,
} from './journal/Recording.ts';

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

/** A replay can take on any locale, and of the time zones the server's. */
function differencesFromHere({ timeZone, locale }: Environment): RecordedEnvironment {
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
    recordedEnvironment: differencesFromHere(environment),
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
