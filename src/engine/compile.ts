import { SteplineError } from '../errors/SteplineError.ts';
import { suggest } from '../errors/suggest.ts';
import type { Scope } from '../expression/Scope.ts';
import { UNSET } from '../expression/values.ts';
import type { LoopCode } from '../nodes/definition.ts';
import { edgeFrom, type GraphNode } from '../project/Graph.ts';
import type { Machine } from './Machine.ts';
import { NodeCompiler } from './NodeCompiler.ts';
import type { FlowOutline, Outline } from './Outline.ts';
import { RESULT_SLOT, Step, type CompiledFlow, type Station } from './Step.ts';

/** Compiles a project that has passed the checker, for one run on one machine. */
export function compileProject(outline: Outline, machine: Machine): Map<string, CompiledFlow> {
  const flows = new Map([...outline.flows].map(([name, flow]) => [name, allocate(flow)]));
  const functions = new Map([...flows].map(([name, flow]) => [name, machine.asFunction(flow)]));
  let firstNodeNumber = 0;
  for (const flow of flows.values()) {
    const scope: Scope = {
      slots: flow.slots,
      names: {
        world: machine.world,
        flowFunction: (name) => (outline.waiting.has(name) ? undefined : functions.get(name)),
        unset: (name) =>
          !flow.slots.has(name) && outline.waiting.has(name)
            ? new SteplineError('flow-waits', { name })
            : new SteplineError('variable-unset', {
                name,
                ...(flow.slots.has(name) ? {} : suggest(name, flow.slots.keys())),
              }),
      },
    };
    compileFlow(flow, firstNodeNumber, (station) => new NodeCompiler(station, scope, machine, flows));
    firstNodeNumber += flow.outline.graph.nodes.length;
  }
  return flows;
}

function allocate(outline: FlowOutline): CompiledFlow {
  const slots = new Map<string, number>();
  const blank: unknown[] = [undefined];
  for (const name of outline.variables) slots.set(name, RESULT_SLOT + blank.push(UNSET) - 1);
  return { outline, slots, blank, entry: new Step(), exits: [] };
}

function compileFlow(
  flow: CompiledFlow,
  firstNodeNumber: number,
  compilerFor: (station: Station) => NodeCompiler,
): void {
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
    step.nodeNumber = firstNodeNumber + node.vertex;
  };
  if (graph.start) link(flow.entry, graph.start, 'begin');
  for (const step of flow.exits) {
    const source = graph.byId.get(step.from?.node ?? '');
    const edge = source && edgeFrom(source, step.from?.exit ?? '');
    if (edge) link(step, edge.to, graph.isNextRound(edge) ? 'nextRound' : 'begin');
  }
}
