import type { ErrorReport } from '../../errors/SteplineError.ts';

// What the debugger can ask of a run, and what comes back. A moment is named by the count of steps before it.

export interface NodePlace {
  flow: string;
  node: string;
}

export interface Breakpoint extends NodePlace {
  /** An expression; empty for always. */
  condition: string;
}

/** Which parts of a moment are wanted. */
export interface InspectOptions {
  /** The call to look into, as its distance from the innermost. */
  level: number;
  watches: string[];
  /** How many children to list of each value that is unfolded, by its row's `path`. */
  unfolded: Record<string, number>;
}

export type DebugQuery =
  | { kind: 'inspect'; step: number; inspectOptions: InspectOptions }
  /** The innermost call's variables whole, as JSON. */
  | { kind: 'dump'; step: number }
  /** The first moment after `after` at a breakpoint, or with at most `depth` calls in progress. From `frontier` on, a node that waits is found too, as a moment to pass through. */
  | { kind: 'forward'; after: number; depth: number; breakpoints: Breakpoint[]; frontier?: number }
  /** The last moment before `before` at a breakpoint. */
  | { kind: 'backward'; before: number; breakpoints: Breakpoint[] }
  /** The moment before the step that began a line of output. */
  | { kind: 'writer'; line: number }
  /** The moment before the step that last assigned a variable of one call. */
  | { kind: 'assigner'; step: number; level: number; name: string }
  /** The steps after the moment `from`, up to the moment `to`. */
  | { kind: 'trace'; from: number; to: number };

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
  /** Innermost first, and only the first hundred. The first is about to run, or else was the last to. */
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
  /** A breakpoint's condition failed there. */
  fault?: ErrorReport;
  /** It is not what was sought, but worth showing on the way. */
  isOnTheWay?: boolean;
  moment?: Moment;
  dump?: Partial<NodePlace> & { variables: Record<string, unknown> };
  trace?: TraceRow[];
}
