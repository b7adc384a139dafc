import type { Scope } from '../../expression/Scope.ts';
import type { Frame } from '../../expression/values.ts';
import type { NextStep } from '../../nodes/definition.ts';
import type { GraphNode } from '../../project/Graph.ts';
import type { FlowAnalysis } from '../../analysis/ProjectAnalysis.ts';

/** A flow's frame holds its result in this slot, then its inputs in order, then its other variables. */
export const RESULT_SLOT = 0;

export interface CompiledFlow {
  analysis: FlowAnalysis;
  slots: Map<string, number>;
  /** A frame with nothing set, to copy for each call. */
  emptyFrame: Frame;
  scope: Scope;
  /** The number of its first node, among all of the project's nodes. */
  firstNodeNumber: number;
  entry: Step;
  /** One for each exit of each reachable node. */
  exits: Step[];
}

/** A node after compiling, with what the machine needs to locate and handle its errors. */
export interface CompiledNode {
  flow: CompiledFlow;
  node: GraphNode;
  /** The field that an error is attributed to if it names none. */
  field: string | undefined;
  onError: Step | undefined;
}

/**
 * A compiled edge, or a flow's entry. Each exit has one, so `visits` gives the path taken, the heat map and
 * coverage.
 */
export class Step implements NextStep {
  code: NextStep['code'] = null;
  visits = 0;
  /** The target node's index among all of the project's nodes. */
  nodeNumber = -1;
  compiledNode: CompiledNode | undefined = undefined;
  readonly from: { node: string; exit: string } | undefined;

  constructor(from?: { node: string; exit: string }) {
    this.from = from;
  }
}
