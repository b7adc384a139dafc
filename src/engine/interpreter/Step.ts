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
  blank: Frame;
  scope: Scope;
  /** The number of its first node, among all of the project's nodes. */
  firstNodeNumber: number;
  entry: Step;
  /** One for each exit of each reachable node. */
  exits: Step[];
}

/** A node with what the machine needs to place and handle its errors. */
export interface CompiledNode {
  flow: CompiledFlow;
  node: GraphNode;
  /** The field to blame for an error that names none. */
  field: string | undefined;
  onError: Step | undefined;
}

/** There is one of these for each exit, so counting their visits gives the path, the heat and the coverage. */
export class Step implements NextStep {
  code: NextStep['code'] = null;
  visits = 0;
  /** The node's place among all of the project's nodes. */
  nodeNumber = -1;
  compiledNode: CompiledNode | undefined = undefined;
  readonly from: { node: string; exit: string } | undefined;

  constructor(from?: { node: string; exit: string }) {
    this.from = from;
  }
}
