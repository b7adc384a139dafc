import { regionOf, type Region } from '../expression/Region.ts';
import type { Input } from '../nodes/inputs.ts';
import { fieldsOf } from '../nodes/parseField.ts';
import { readNode } from '../nodes/readNode.ts';
import type { NodeTypes } from '../nodes/types.ts';
import { edgeFrom, Graph } from '../project/Graph.ts';
import type { Flow, Project } from '../project/Project.ts';

/** What the checker and the compiler both need to know about a flow. */
export interface FlowAnalysis {
  name: string;
  graph: Graph;
  inputs: Input[];
  /** Every name that the flow assigns, inputs first. */
  variables: Set<string>;
}

export interface ProjectAnalysis {
  flows: Map<string, FlowAnalysis>;
  /** The flows that perform an effect, directly or through a call. Expressions cannot call these. */
  waiting: Set<string>;
  region: Region;
}

export function inputsOf({ nodes }: Flow, types: NodeTypes): Input[] {
  const start = nodes.find(({ type }) => types.get(type)?.inputs !== undefined);
  return (start && types.get(start.type)?.inputs?.(readNode(start, types).data)) ?? [];
}

const cache = new WeakMap<Flow, { types: NodeTypes; analysis: FlowAnalysis }>();

export function analyseFlow(flow: Flow, types: NodeTypes): FlowAnalysis {
  const cached = cache.get(flow);
  if (cached?.types === types) return cached.analysis;
  const graph = new Graph(flow, types);
  const inputs = inputsOf(flow, types);
  const variables = new Set(inputs.map(({ name }) => name));
  for (const node of graph.nodes) {
    for (const { uses } of fieldsOf(node.read)) {
      for (const use of uses) if (use.access === 'write') variables.add(use.name);
    }
    if (edgeFrom(node, 'error')) variables.add('error');
  }
  const analysis = { name: flow.name, graph, inputs, variables };
  if (Object.isFrozen(flow)) cache.set(flow, { types, analysis });
  return analysis;
}

export function analyseProject(project: Project, types: NodeTypes): ProjectAnalysis {
  const flows = new Map(project.flows.map((flow) => [flow.name, analyseFlow(flow, types)]));
  const waiting = new Set<string>();
  const callers = new Map<string, Set<string>>();
  for (const { name, graph } of flows.values()) {
    for (const node of graph.nodes) {
      if (!graph.isReachable(node)) continue;
      if (node.read.definition?.waits) waiting.add(name);
      for (const { kind, source } of fieldsOf(node.read)) {
        if (kind === 'flow') callers.set(source, (callers.get(source) ?? new Set<string>()).add(name));
      }
    }
  }
  // Iterating a Set visits items added meanwhile, so this reaches indirect callers too.
  for (const name of waiting) for (const caller of callers.get(name) ?? []) waiting.add(caller);
  return { flows, waiting, region: regionOf(project) };
}
