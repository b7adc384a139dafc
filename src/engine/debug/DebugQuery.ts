import type { Phrase } from '../../errors/Phrase.ts';
import type { ErrorReport, Span } from '../../errors/SteplineError.ts';
import type { LiveQuery, LiveValues } from './LiveQuery.ts';

// The debugger's queries and their results. A moment is a point between two steps, identified by the number of steps
// before it.

export interface NodePlace {
  flow: string;
  node: string;
}

export interface Breakpoint extends NodePlace {
  /** An expression; empty for always. */
  condition: string;
}

/** Which parts of the run's state an `inspect` query returns. */
export interface InspectOptions {
  /** The call to inspect: 0 is the innermost, 1 its caller, and so on. */
  level: number;
  watches: string[];
  /** For each expanded value, by its row's `path`: how many children to list. */
  expanded: Record<string, number>;
}

export type DebugQuery =
  | { kind: 'inspect'; step: number; inspectOptions: InspectOptions }
  /** All variables of the innermost call, in full, as JSON. */
  | { kind: 'dump'; step: number }
  /**
   * The first moment after `after` that is at a breakpoint or has at most `depth` calls in progress. From step
   * `frontier` on, it also stops before a node that waits, and sets `isIntermediate`.
   */
  | { kind: 'forward'; after: number; depth: number; breakpoints: Breakpoint[]; frontier?: number }
  /** The last moment before `before` at a breakpoint. */
  | { kind: 'backward'; before: number; breakpoints: Breakpoint[] }
  /** The moment before the step that began a line of output. */
  | { kind: 'writer'; line: number }
  /** The moment before the step that last assigned a variable of one call. */
  | { kind: 'assigner'; step: number; level: number; name: string }
  /** The steps after the moment `from`, up to the moment `to`. */
  | { kind: 'trace'; from: number; to: number }
  | OddValuesQuery
  | LiveQuery;

/** Where the odd values arose that the output shows up to `lastLine`, and with `inResult` those of the result. */
export interface OddValuesQuery {
  kind: 'oddValues';
  lastLine: number;
  inResult: boolean;
}

/** Something that is said about a node, or about a part of one of its fields. */
export interface Remark extends NodePlace {
  field?: string;
  span?: Span;
  explanation: Phrase;
  advice?: Phrase;
}

/** A value that is seldom meant, such as NaN, and that a run has shown. */
export interface OddValue {
  /** Such as `NaN` or `[object Object]`. */
  word: string;
  lines: number[];
  isInResult: boolean;
  /** Where it first arose, and then what led to that. */
  remarks: Remark[];
}

export interface ValueRow {
  path: string;
  label: string;
  preview: string;
  /** The count of its children. */
  size: number;
  /** Whether the last step changed it, or something in it. */
  isChanged: boolean;
  children?: ValueRow[];
  /** Why a watch has no value. */
  error?: ErrorReport;
}

export interface Moment {
  step: number;
  /** The count of calls in progress. */
  depth: number;
  /**
   * The call stack, innermost first, up to 100 calls. The first node is about to run or, if the run has ended, ran
   * last.
   */
  stack: NodePlace[];
  /** The exit by which the run came to that node. */
  cameBy?: { node: string; exit: string };
  /** Those that have a value, inputs first. */
  variables: (ValueRow & { isInput: boolean })[];
  watches: ValueRow[];
  /** The output so far. Its last line may not be complete. */
  lineCount: number;
  lastLine: string;
  answerCount: number;
}

/** A question and its answer, after `line` lines of output. */
export interface AnsweredQuestion {
  line: number;
  prompt: string;
  answer: string;
}

export interface TraceRow extends NodePlace {
  step: number;
  /** The variables of its call once the step was over. */
  values: Map<string, string>;
  output: string;
}

export interface QueryResult {
  /** The moment that a search has found. */
  step?: number;
  /** The error that a breakpoint's condition threw at that moment. */
  fault?: ErrorReport;
  /** The search stopped early, before a node that waits. The debugger shows this moment and then continues. */
  isIntermediate?: boolean;
  moment?: Moment;
  dump?: Partial<NodePlace> & { variables: Record<string, unknown> };
  trace?: TraceRow[];
  oddValues?: OddValue[];
  live?: LiveValues;
}
