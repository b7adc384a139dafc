import type { AnsweredQuestion, Moment, OddValue } from '../../engine/debug/DebugQuery.ts';
import type { Ending } from '../../engine/interpreter/Ending.ts';
import type { Output } from '../../engine/interpreter/Output.ts';
import type { Tally } from '../../engine/interpreter/Tally.ts';
import type { Job, Outcome } from '../../engine/Job.ts';
import type { JournalEntry } from '../../engine/journal/JournalledPort.ts';
import type { Recording, RunSetup } from '../../engine/journal/Recording.ts';
import type { ErrorReport } from '../../errors/SteplineError.ts';
import type { Question } from '../../nodes/effects.ts';
import { attachedField, stateField } from '../store/stateField.ts';

/** Something that the run is waiting for the user to type. */
export type Prompt = (
  { kind: 'answer'; question: Question } | { kind: 'secret'; name: string; host: string }
) & {
  reply: (text: string) => void;
  /** The node that waits. */
  place?: { flow: string; node: string };
};

/** The run in progress, or the last one. A new `RunState` is made whenever a part of it has grown. */
export interface RunState {
  /** The same in every `RunState` of one run. */
  id: symbol;
  /** With the version of the project that was run. */
  setup: RunSetup;
  journal: JournalEntry[];
  /** As in an `Outcome`. */
  effectNodes: number[];
  output: Output;
  answered: AnsweredQuestion[];
  prompt: Prompt | undefined;
  /** The furthest moment that it has reached, in steps. */
  frontier: number;
  /** Both are undefined until it has ended. */
  ending: Ending | undefined;
  recording: Recording | undefined;
  /** They are looked for once it has ended. */
  oddValues: OddValue[];
  /** Why a replay of it may not be true to it. */
  warning: ErrorReport | undefined;
  /** Replays it, and past its frontier goes on live. One job is done at a time, in order. */
  perform: (parts: Pick<Job, 'query' | 'test'>) => Promise<Outcome>;
  /** Ends the job in progress, and the run too if it has not ended. */
  stop: () => void;
}

export const runField = stateField<RunState | undefined>('run', undefined);

/** The moment of the run that is shown in place of its end. */
export interface Pause {
  /** Undefined until the first has been worked out. */
  moment?: Moment;
  /** The call whose variables are shown, as its distance from the innermost. */
  level: number;
  tallies?: Tally[];
  /** The run is going on from that moment, and has been for long enough to say so. */
  isBusy?: boolean;
}

/** While it is set, the run does not go on by itself. */
export const pauseField = stateField<Pause | undefined>('pause', undefined);

/** Other work on the run's worker, such as the tests. Run is off meanwhile, and Stop aborts it. */
export const otherWorkField = stateField<AbortController | undefined>('otherWork', undefined);

/** The secrets that the user has typed, by name and host. They are held in memory only. */
export const secretsField = stateField<ReadonlyMap<string, string>>('secrets', new Map());

export const secretKey = (name: string, host: string): string => `${name} ${host}`;

/** The inputs that each flow was last run or tried with, so that running it takes one key. */
export const lastInputsField = attachedField<Record<string, unknown>>('lastInputs');
