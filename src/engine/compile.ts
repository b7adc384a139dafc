import { SteplineError } from '../errors/SteplineError.ts';
import { suggest } from '../errors/suggest.ts';
import { flowScope } from '../expression/compile/expression.ts';
import type { FlowNames } from '../expression/Scope.ts';
import { UNSET, type Callable } from '../expression/values.ts';
import type { LoopCode } from '../nodes/definition.ts';
import { edgeFrom, type GraphNode } from '../project/Graph.ts';
import type { Machine } from './Machine.ts';
import { NodeCompiler } from './NodeCompiler.ts';
import type { Outline } from './Outline.ts';
import { RESULT_SLOT, Step, type CompiledFlow, type Station } from './Step.ts';

/** Compiles a project that has passed the checker, for one run on one machine. */
export function compileProject(outline: Outline, machine: Machine): Map<string, CompiledFlow> {
  const flows = new Map<string, CompiledFlow>();
  const functions = new Map<string, Callable>();
  let firstNodeNumber = 0;
  for (const [name, flowOutline] of outline.flows) {
    const slots = new Map(
      [...flowOutline.variables].map((variable, index) => [variable, RESULT_SLOT + 1 + index]),
    );
    const names: FlowNames = {
      world: machine.world,
      flowFunction: (wanted) => functions.get(wanted),
      unset: (wanted) => unsetError(wanted, slots, outline),
    };
    const blank = [undefined, ...[...slots].map(() => UNSET)];
    const flow = {
      outline: flowOutline,
      slots,
      blank,
      scope: flowScope(slots, names),
      firstNodeNumber,
      entry: new Step(),
      exits: [],
    };
    flows.set(name, flow);
    if (!outline.waiting.has(name)) functions.set(name, machine.asFunction(flow));
    firstNodeNumber += flowOutline.graph.nodes.length;
  }
  for (const flow of flows.values())
    compileFlow(flow, (station) => new NodeCompiler(station, machine, flows));
  return flows;
}

function unsetError(name: string, slots: Map<string, number>, { waiting }: Outline): SteplineError {
  if (slots.has(name)) return new SteplineError('variable-unset', { name });
  return waiting.has(name)
    ? new SteplineError('flow-waits', { name })
    : new SteplineError('variable-unset', { name, ...suggest(name, slots.keys()) });
}

function compileFlow(flow: CompiledFlow, compilerFor: (station: Station) => NodeCompiler): void {
  const { graph } = flow.outline;
  const compiled: ({ station: Station; code: Record<keyof LoopCode, Step['code']> } | undefined)[] =
    graph.nodes.map((node) => {
      const { definition, data } = node.read;
      if (!definition || !graph.isReachable(node)) return undefined;
      const station: Station = { flow, node, field: undefined, onError: undefined };
      const compiler = compilerFor(station);
      const code = definition.compile(data, compiler);
      if (edgeFrom(node, 'error')) station.onError = compiler.exit('error');
      return { station, code: 'begin' in code ? code : { begin: code, nextRound: code } };
    });

  const link = (step: Step, node: GraphNode, way: keyof LoopCode): void => {
    step.station = compiled[node.vertex]?.station;
    step.code = compiled[node.vertex]?.code[way] ?? null;
    step.nodeNumber = flow.firstNodeNumber + node.vertex;
  };
  if (graph.start) link(flow.entry, graph.start, 'begin');
  for (const step of flow.exits) {
    const source = graph.byId.get(step.from?.node ?? '');
    const edge = source && edgeFrom(source, step.from?.exit ?? '');
    if (edge) link(step, edge.to, graph.isNextRound(edge) ? 'nextRound' : 'begin');
  }
}
