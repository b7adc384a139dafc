import { fieldsOf } from '../nodes/parseField.ts';
import type { FlowAnalysis, ProjectAnalysis } from './ProjectAnalysis.ts';

/** The names in a flow, as data that a worker can post. */
export interface FlowSummary {
  /** Every name that the flow assigns, inputs first, with how often it occurs. */
  variables: Map<string, number>;
  /** The flows that a run of this one may call directly. */
  callees: Set<string>;
  waits: boolean;
}

/** By the names of the flows. */
export function summarise(analysis: ProjectAnalysis): Map<string, FlowSummary> {
  return new Map([...analysis.flows].map(([name, flow]) => [name, summaryOf(flow, analysis)]));
}

function summaryOf(flow: FlowAnalysis, { flows, waiting }: ProjectAnalysis): FlowSummary {
  const variables = new Map([...flow.variables].map((name) => [name, 0]));
  const callees = new Set<string>();
  for (const node of flow.graph.nodes) {
    const noteCall = (name: string): unknown =>
      flows.has(name) && flow.graph.isReachable(node) && callees.add(name);
    for (const { kind, source, uses } of fieldsOf(node.read)) {
      if (kind === 'flow') noteCall(source);
      for (const { name } of uses) {
        const count = variables.get(name);
        if (count === undefined) noteCall(name);
        else variables.set(name, count + 1);
      }
    }
  }
  return { variables, callees, waits: waiting.has(flow.name) };
}
