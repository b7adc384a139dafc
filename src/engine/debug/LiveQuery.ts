import type { SerializedError } from '../../errors/SerializedError.ts';
import type { ErrorReport } from '../../errors/SteplineError.ts';
import type { ValueOutline } from '../../expression/outline.ts';
import type { Effect, Question } from '../../nodes/effects.ts';
import type { FlowTest } from '../../project/FlowTest.ts';

/** What live values may cost. The evaluation ends where it reaches one of these. */
export const liveBudget = {
  steps: 100_000,
  /** Steps and work end an endless loop long before this. It is generous, so that a busy computer still shows values. */
  seconds: 1,
  /** For one step that cannot be interrupted, after which its worker is ended. */
  stepSeconds: 1,
  /** In list items and characters that are made or gone through, which also bounds the memory. */
  work: 5_000_000,
};

/** An answer, a reply or the outcome of a host's node, for one execution of a node. */
export interface Given {
  kind: Effect['kind'];
  /** A digest of what was asked for. */
  request?: string;
  value?: unknown;
  fault?: SerializedError;
}

/** One round of a loop, or with a Start as its `node`, one call of the flow. The first is 1. */
export interface Round {
  node: string;
  number: number;
}

/** Asks what the nodes of one flow give. The job's own flow may be another, which calls this one. */
export interface LiveQuery {
  kind: 'live';
  flow: string;
  /** The selected node, of which more is told. */
  node?: string;
  round?: Round;
  /** More expressions to evaluate at that node. */
  watches: string[];
  given: { flow: string; node: string; values: Given[] }[];
  /** Its answers and replies serve the nodes that `given` leaves out, and its clock takes the place of `now`. */
  test?: FlowTest;
  now: number;
}

export interface ShownValue {
  text: string;
  /** All digits of a number whose `text` is rounded. */
  exact?: string;
  /** It is seldom meant, as NaN is. */
  isOdd?: boolean;
  /** A text into which a number went with all its decimals. */
  isUnrounded?: boolean;
}

/** What one field gave, each time that it was evaluated. */
export interface Series {
  count: number;
  truthy: number;
  /** All of them, or if there are many, the first few and the last. */
  shown: ShownValue[];
  /** The first error. It is not among the `count`. */
  error?: ErrorReport;
  /** The first value of a watch. */
  outline?: ValueOutline;
}

export interface LiveNode {
  fields: Map<string, Series>;
  exits: Map<string, number>;
  /** The field that its card shows. There is none where the card's own words already give the value. */
  cardField?: string;
  /** A reply to another request went into its values. */
  isOld: boolean;
}

/** Why the evaluation ended before the flow did. */
export interface LiveStop {
  reason: 'input' | 'answer' | 'reply' | 'outcome' | 'problem' | 'error' | 'budget';
  flow?: string;
  node?: string;
  error?: ErrorReport;
}

export interface AskedQuestion {
  flow: string;
  node: string;
  /** As it was first asked. */
  question: Question;
  answers: string[];
}

/** The selected node's request, and what stands for its reply. */
export interface Exchange {
  /** How many requests the node had made before. */
  index: number;
  effect: Extract<Effect, { kind: 'http' }>;
  reply?: ValueOutline;
  fault?: ErrorReport;
  isOld?: boolean;
}

export interface LiveValues {
  /** Only those that were reached, in the picked round if that concerns them. */
  nodes: Map<string, LiveNode>;
  /** Those that were reached, but not in the picked round. */
  skipped: Set<string>;
  stop?: LiveStop;
  questions: AskedQuestion[];
  selected: {
    /** The rounds that can be picked for it. */
    rounds?: { node: string; count: number; areCalls: boolean };
    variables?: ValueOutline[];
    watches: Map<string, Series>;
    exchange?: Exchange;
  };
}
