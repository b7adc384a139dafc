import type { AnsweredQuestion, Moment } from '../../engine/debug/DebugQuery.ts';
import type { Ending } from '../../engine/interpreter/execute.ts';
import type { Job, Outcome } from '../../engine/Job.ts';
import type { Entry } from '../../engine/journal/JournalledPort.ts';
import type { Recording, Setup } from '../../engine/journal/Recording.ts';
import type { Output } from '../../engine/interpreter/Output.ts';
import type { Tally } from '../../engine/interpreter/Tally.ts';
import type { TestReport } from '../../engine/testing/runTests.ts';
import type { ErrorReport } from '../../errors/SteplineError.ts';
import type { Question } from '../../nodes/effects.ts';
import type { Project } from '../../project/Project.ts';

/** Something that the run is waiting for the user to type. */
export type Prompt = (
  { kind: 'answer'; question: Question } | { kind: 'secret'; name: string; host: string }
) & { reply: (text: string) => void };

/** The run in progress, or the last one. A new `RunState` is made whenever a part of it has grown. */
export interface RunState {
  /** With the version of the project that was run. */
  setup: Setup;
  journal: Entry[];
  output: Output;
  answered: AnsweredQuestion[];
  prompt: Prompt | undefined;
  /** The furthest moment that it has reached, in steps. */
  frontier: number;
  /** Both are undefined until it has ended. */
  ending: Ending | undefined;
  recording: Recording | undefined;
  /** Why a replay of it may not be true to it. */
  warning: ErrorReport | undefined;
  /** Replays it, and past its frontier goes on live. One job is done at a time, in order. */
  perform: (parts: Pick<Job, 'query' | 'test'>) => Promise<Outcome>;
  /** Ends the job in progress, and the run too if it has not ended. */
  stop: () => void;
}

export interface DebugState {
  /** Undefined until the first has been worked out. */
  moment?: Moment;
  tallies?: Tally[];
  /** A breakpoint's condition failed here. */
  fault?: ErrorReport;
  isPlaying?: boolean;
  /** The run is going on from that moment, and has been for long enough to say so. */
  isBusy?: boolean;
}

export interface TestRun {
  project: Project;
  /** Undefined while they run. */
  report?: TestReport;
  tallies?: Tally[];
  stop: () => void;
}
