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

/** What a replay must emulate. It can emulate any locale, but of the time zones only UTC, which the server uses. */
function differencesFromHere({ timeZone, locale }: Environment): RecordedEnvironment {
  const here = thisEnvironment();
  return {
    locale: locale === here.locale ? undefined : locale,
    isUtc: timeZone === 'UTC' && here.timeZone !== 'UTC',
  };
}

/** The job that replays a whole recording, with no live effects. */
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

/**
 * Compares a replay with its recording. Returns the recorded ending if they agree, or an error that says where
 * they differ.
 */
export function verifyReplay({ ending }: Recording, replayed: Outcome): Outcome & { isSame: boolean } {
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
  const fingerprint = ({ error: failure, ...rest }: RecordedEnding): string =>
    // JavaScript engines word native errors differently, so those messages are not compared.
    JSON.stringify([
      rest.steps,
      rest.result,
      failure?.code,
      failure?.flow,
      failure?.node,
      failure?.code === 'javascript' || failure?.params,
    ]);
  const isSameEnding =
    !replayed.isPaused && !replayed.hasUnreadEntries && fingerprint(actual) === fingerprint(ending);
  if (isSameEnding && actual.output === ending.output) return { ...replayed, isSame: true };
  const difference = new SteplineError(isSameEnding ? 'replay-output' : 'replay-ending', { step: steps });
  return differing(difference.at(replayed.lastPlace ?? {}).report());
}
