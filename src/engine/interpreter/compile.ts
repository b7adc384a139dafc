import { SteplineError } from '../../errors/SteplineError.ts';
import { suggest } from '../../errors/suggest.ts';
import { flowScope } from '../../expression/compile/expression.ts';
import type { FlowNames } from '../../expression/Scope.ts';
import { UNSET, type Callable } from '../../expression/values.ts';
import type { LoopCode } from '../../nodes/definition.ts';
import { edgeFrom, type GraphNode } from '../../project/Graph.ts';
import type { Machine } from './Machine.ts';
import { NodeCompiler } from './NodeCompiler.ts';
import type { ProjectAnalysis } from '../../analysis/ProjectAnalysis.ts';
import { RESULT_SLOT, Step, type CompiledFlow, type CompiledNode } from './Step.ts';

/** Makes the compiler of one node. A probe that has to see inside expressions brings its own. */
export type CompilerFor = (...parts: ConstructorParameters<typeof NodeCompiler>) => NodeCompiler;

const plainCompiler: CompilerFor = (...parts) => new NodeCompiler(...parts);

/** Compiles a project that has passed the checker, for one run on one machine. */
export function compileProject(
  analysis: ProjectAnalysis,
  machine: Machine,
  compilerFor: CompilerFor = plainCompiler,
): Map<string, CompiledFlow> {
  const flows = new Map<string, CompiledFlow>();
  const functions = new Map<string, Callable>();
  machine.runtime.region = analysis.region;
  let firstNodeNumber = 0;
  for (const [name, flowAnalysis] of analysis.flows) {
    const slots = new Map(
      [...flowAnalysis.variables].map((variable, index) => [variable, RESULT_SLOT + 1 + index]),
    );
    const names: FlowNames = {
      runtime: machine.runtime,
      flowFunction: (wanted) => functions.get(wanted),
      isFlow: (wanted) => analysis.flows.has(wanted),
      unset: (wanted) => unsetError(wanted, slots, analysis),
    };
    const emptyFrame = [undefined, ...[...slots].map(() => UNSET)];
    const flow = {
      analysis: flowAnalysis,
      slots,
      emptyFrame,
      scope: flowScope(slots, names),
      firstNodeNumber,
      entry: new Step(),
      exits: [],
    };
    flows.set(name, flow);
    if (!analysis.waiting.has(name)) functions.set(name, machine.asFunction(flow));
    firstNodeNumber += flowAnalysis.graph.nodes.length;
  }
  for (const flow of flows.values())
    compileFlow(flow, (compiledNode) => compilerFor(compiledNode, machine, flows));
  return flows;
}

function unsetError(name: string, slots: Map<string, number>, { waiting }: ProjectAnalysis): SteplineError {
  if (slots.has(name)) return new SteplineError('variable-unset', { name });
  return waiting.has(name)
    ? new SteplineError('flow-waits', { name })
    : new SteplineError('variable-unset', { name, ...suggest(name, slots.keys()) });
}

function compileFlow(flow: CompiledFlow, compilerFor: (compiledNode: CompiledNode) => NodeCompiler): void {
  const { graph } = flow.analysis;
  const compiled: ({ compiledNode: CompiledNode; code: Record<keyof LoopCode, Step['code']> } | undefined)[] =
    graph.nodes.map((node) => {
      if (!graph.isReachable(node)) return undefined;
      const compiledNode: CompiledNode = { flow, node, field: undefined, onError: undefined };
      const compiler = compilerFor(compiledNode);
      const code = compiler.compileNode();
      if (edgeFrom(node, 'error')) compiledNode.onError = compiler.exit('error');
      return { compiledNode, code: 'begin' in code ? code : { begin: code, nextRound: code } };
    });

  const link = (step: Step, node: GraphNode, entryPoint: keyof LoopCode): void => {
    step.compiledNode = compiled[node.vertex]?.compiledNode;
    step.code = compiled[node.vertex]?.code[entryPoint] ?? null;
    step.nodeNumber = flow.firstNodeNumber + node.vertex;
  };
  if (graph.start) link(flow.entry, graph.start, 'begin');
  for (const step of flow.exits) {
    const source = graph.byId.get(step.from?.node ?? '');
    const edge = source && edgeFrom(source, step.from?.exit ?? '');
    if (edge) link(step, edge.to, graph.isNextRound(edge) ? 'nextRound' : 'begin');
  }
}
