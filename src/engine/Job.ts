import { SteplineError, type Place } from '../errors/SteplineError.ts';
import type { RecordedEnvironment } from '../expression/Runtime.ts';
import type { Question } from '../nodes/effects.ts';
import type { NodeShape } from '../nodes/NodeShape.ts';
import type { NodeTypes } from '../nodes/types.ts';
import type { FlowTest } from '../project/FlowTest.ts';
import type { AnsweredQuestion, DebugQuery, QueryResult } from './debug/DebugQuery.ts';
import { placesOf } from './debug/Probe.ts';
import { probeFor } from './debug/probeFor.ts';
import { failedEnding, type Ending } from './interpreter/Ending.ts';
import { execute, prepare, type RunRequest } from './interpreter/execute.ts';
import { Machine, type Call, type MachineSettings, type Observer } from './interpreter/Machine.ts';
import { Output } from './interpreter/Output.ts';
import { JournalledPort, type JournalEntry, type Past } from './journal/JournalledPort.ts';
import { cannedPort } from './port/cannedPort.ts';
import type { Port } from './port/Port.ts';

/** A run, a replay, or a replay that continues live, with an optional debug query. It is plain data. */
export interface Job extends RunRequest {
  seed: number;
  maxSteps: number;
  /** For a replay in a worker: the host's node types at the time of the recording. */
  nodes?: NodeShape[];
  /**
   * The journal to replay. When set, the run is journalled: pass an empty journal and 0 steps to record from the
   * start.
   */
  past?: Past;
  /** Pauses after this many steps. */
  until?: number;
  /** Its canned answers, responses and clock stand in for the outside world. */
  test?: FlowTest;
  query?: DebugQuery;
  recordedEnvironment?: RecordedEnvironment;
}

export interface Outcome extends Ending {
  /** The run has not ended, but was paused after `steps` steps. */
  isPaused?: boolean;
  queryResult?: QueryResult;
  answered?: AnsweredQuestion[];
  /** For each effect in the journal, the node that asked for it, by its index among all of the project's nodes. */
  effectNodes?: number[];
  outputDigest?: string;
  hasUnreadEntries?: boolean;
  /** The node of the last step. It is set only if the run came within two steps of `until`. */
  lastPlace?: Place;
}

export interface JobHost extends Omit<MachineSettings, 'seed' | 'maxSteps' | 'observer'> {
  onEntry: (entry: JournalEntry) => void;
}

/** Runs or replays a job. A debug query emits only new output, because the page already shows the rest. */
export async function performJob(job: Job, types: NodeTypes, host: JobHost): Promise<Outcome> {
  const { past, query, seed, maxSteps, recordedEnvironment, until = Infinity } = job;
  const live = job.test ? cannedPort(job.test) : host.port;
  const answered: AnsweredQuestion[] = [];
  const onAnswer = ({ prompt, variable }: Question, answer: string): number =>
    answered.push({ line: output.lineCount, prompt: prompt || variable, answer });
  const journalled =
    past && new JournalledPort({ live, past, steps: () => machine.steps, onEntry: host.onEntry, onAnswer });
  const effectNodes: number[] = [];
  const noting: Port | undefined = journalled && {
    now: () => journalled.now(),
    perform(effect) {
      effectNodes.push(machine.nodeNumber);
      return journalled.perform(effect);
    },
  };
  // The host keeps the lines that are shown. This copy enforces the output limits, so that the error names the node.
  const output = new Output();
  const calls: Call[] = [];
  const probe =
    query &&
    probeFor(query, {
      calls,
      output,
      answered,
      journalled,
      host: { ...host, recordedEnvironment },
      analysis: () => prepare(job.project, types).analysis,
      errors: () => prepare(job.project, types).errors,
    });

  const pause = new SteplineError('stopped');
  let isPaused = false;
  let lastPlace: Place | undefined;
  const observer: Observer = {
    from: Math.min(probe?.from ?? Infinity, until - 2),
    calls,
    beforeStep(steps, next) {
      if (steps >= until - 2) lastPlace = placesOf(calls, next).at(-1);
      isPaused =
        (probe !== undefined && steps >= probe.from && probe.beforeStep(steps, next)) || steps >= until;
      if (isPaused) throw pause;
    },
  };
  const write = (text: string): void => {
    output.write(text);
    journalled?.onWrite(text);
    probe?.onWrite?.(text);
    if (!query || journalled?.isLive !== false) host.write(text);
  };
  const machine: Machine = new Machine({
    ...host,
    port: probe?.port ?? noting ?? live,
    maxWork: probe?.maxWork,
    seed,
    maxSteps,
    recordedEnvironment,
    write,
    observer: observer.from < Infinity ? observer : undefined,
  });

  const ending = await execute(job, types, machine, probe);
  const more = {
    isPaused,
    lastPlace,
    answered,
    effectNodes,
    outputDigest: journalled?.output.toString(),
    hasUnreadEntries: journalled?.hasUnreadEntries,
  };
  try {
    return { ...ending, ...more, queryResult: probe?.queryResult(ending.steps, ending.error) };
  } catch (thrown) {
    return failedEnding(thrown, ending.steps);
  }
}
