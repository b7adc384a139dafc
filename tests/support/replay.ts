// Recording and replaying in this thread, on the same jobs that workers do.
import { performJob } from '../../src/engine/Job.ts';
import { thisEnvironment } from '../../src/engine/journal/Recording.ts';
import { recordedEnding, replayJob } from '../../src/engine/replay.ts';
import { parseRecording, stringifyRecording } from '../../src/engine/journal/recordingFile.ts';
import { livePort } from '../../src/engine/port/livePort.ts';
import { builtInTypes } from '../../src/nodes/types.ts';

const refuse = () => {
  throw new Error('A replay must not reach the outside world.');
};

export const setupOf = (project, more = {}) => ({
  project,
  flow: project.flows[0].name,
  inputs: {},
  seed: 7,
  maxSteps: 1e6,
  ...more,
});

export const perform = (job, host = {}) =>
  performJob(job, builtInTypes, {
    port: { now: refuse, perform: refuse },
    maxBusySeconds: 60,
    write() {},
    onEntry: refuse,
    ...host,
  });

/** A recording as it is after a trip through its file. */
export const filed = (setup, journal, outcome) =>
  parseRecording(
    stringifyRecording({
      ...setup,
      environment: thisEnvironment(),
      journal,
      ending: recordedEnding(outcome),
    }),
  );

export async function record(project, options = {}) {
  const [setup, journal] = [setupOf(project, { inputs: options.inputs ?? {} }), []];
  const host = {
    port: livePort(options, builtInTypes),
    signal: options.signal,
    onEntry: (entry) => journal.push(entry),
  };
  return filed(setup, journal, await perform({ ...setup, past: { journal: [], steps: 0 } }, host));
}

export const sendQuery = async (recording, query) =>
  (await perform({ ...replayJob(recording), query })).queryResult;

export const look = async (recording, step, inspectOptions = {}) =>
  (
    await sendQuery(recording, {
      kind: 'inspect',
      step,
      inspectOptions: { level: 0, watches: [], expanded: {}, ...inspectOptions },
    })
  ).moment;
