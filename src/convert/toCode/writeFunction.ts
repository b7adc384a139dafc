import type { AnyNode } from 'acorn';
import type { FlowAnalysis } from '../../analysis/ProjectAnalysis.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { subjectOf } from '../../layout/tidy.ts';
import { fieldsOf } from '../../nodes/parseField.ts';
import type { GraphNode } from '../../project/Graph.ts';
import { callsSynchronously, childrenOf } from '../walkAst.ts';
import { buildCfg, variableTarget } from './buildCfg.ts';
import type { CatchClause } from './CfgVertex.ts';
import { Declarations } from './Declarations.ts';
import type { ModuleContext } from './ModuleContext.ts';
import { NodeWriter } from './NodeWriter.ts';
import { commentLines, Printer, type CodeLine } from './Printer.ts';
import { Regions } from './Regions.ts';
import { simplify } from './simplify.ts';
import type { Line, Statement } from './Statement.ts';
import { stateLoop, structure } from './structure.ts';
import { ANY, NUMBER, spell, type StaticType } from './types/StaticType.ts';
import { Typer } from './types/Typer.ts';

/** The stems of the temporaries that count. */
const counters = new Set(['round', 'last', 'stride', 'position', 'state']);

/** The names used inside a closure that may escape, and so be called in a later round. */
function capturedNames(nodes: GraphNode[]): Set<string> {
  const kept = new Set<string>();
  const visit = (node: AnyNode, isKept: boolean, parent?: AnyNode): void => {
    if (isKept && node.type === 'Identifier') kept.add(node.name);
    const keeps = node.type === 'ArrowFunctionExpression' && !(parent && callsSynchronously(parent));
    for (const child of childrenOf(node)) visit(child, isKept || keeps, node);
  };
  for (const { tree, template = [] } of nodes.flatMap(({ read }) => fieldsOf(read))) {
    for (const part of [...template, tree]) if (typeof part === 'object') visit(part, false);
  }
  return kept;
}

/** Each node's label, after the notes that are about it. A note about no node that runs goes with Start. */
function commentsOf({ graph }: FlowAnalysis): Map<GraphNode, string[]> {
  const comments = new Map<GraphNode, string[]>();
  const add = (node: GraphNode, text: string): unknown =>
    text.trim() !== '' && comments.set(node, [...(comments.get(node) ?? []), text]);
  for (const note of graph.nodes.filter(({ read }) => read.definition?.isComment)) {
    const subject = subjectOf(note, graph);
    add(
      subject && graph.isReachable(subject) ? subject : graph.start!,
      note.read.definition!.summary(note.read.data),
    );
  }
  for (const node of graph.nodes) add(node, node.read.label);
  return comments;
}

/** The checker only warns of names that differ by spaces, but no function can have two parameters of one name. */
function refuseRepeatedInputs({ name: flow, graph, inputs }: FlowAnalysis): void {
  const seen = new Set<string>();
  inputs.forEach(({ name }, index) => {
    if (seen.has(name))
      throw new SteplineError('input-repeated', { name }).at({
        flow,
        node: graph.start!.node.id,
        field: `inputs.${index}.name`,
      });
    seen.add(name);
  });
}

/** Writes one flow as a function: builds its control-flow graph, nests that as statements, simplifies and prints. */
export function writeFunction(flow: FlowAnalysis, module: ModuleContext): CodeLine[] {
  refuseRepeatedInputs(flow);
  try {
    return writeAs(flow, module, 'nested');
  } catch (thrown) {
    // Statements nested thousands deep overflow our stack, and would overflow that of a JavaScript engine too.
    if (!(thrown instanceof RangeError) && !/recursion/.test(String(thrown))) throw thrown;
    return writeAs(flow, module, 'flat');
  }
}

function writeAs(flow: FlowAnalysis, module: ModuleContext, form: 'nested' | 'flat'): CodeLine[] {
  const { graph, inputs, variables, name } = flow;
  const { waiting } = module.analysis;
  const start = graph.start!;
  const nodes = graph.nodes.filter((node) => graph.isReachable(node));
  const typer = module.isTyped ? new Typer(flow, module) : undefined;
  const writerFor = (node: GraphNode): NodeWriter => new NodeWriter(node, flow, module, typer);
  const numbers = new Set<string>();
  const typeOf = (variable: string): StaticType =>
    typer?.variable(variable) ?? (numbers.has(variable) ? NUMBER : ANY);
  const annotation = (variable: string): string => (typer ? `: ${spell(typeOf(variable))}` : '');
  const unusedName = module.temporaries();
  const temporary = (stem: string): string => {
    const made = unusedName(stem);
    if (counters.has(stem)) numbers.add(made);
    return made;
  };

  const defaults = inputs.map((input, index) =>
    writerFor(start).field(`inputs.${index}.default`)
      ? writerFor(start).fragment(`inputs.${index}.default`, typeOf(input.name))
      : undefined,
  );
  // A parameter's default sees only the parameters before it, and no `try` can enclose it.
  const fitInParameters =
    start.outgoing.every(({ exit }) => exit !== 'error') &&
    defaults.every(
      (value, index) =>
        value?.reads.every(
          (read) => !variables.has(read) || inputs.slice(0, index).some((input) => input.name === read),
        ) ?? true,
    );
  const prologue = inputs.flatMap(({ name: input }, index): Line[] => {
    const value = defaults[index];
    if (!value || fitInParameters) return [];
    return [
      {
        kind: 'line',
        node: start.node.id,
        target: variableTarget(input),
        value: { ...value, code: `${input} === undefined ? ${value.code} : ${input}` },
      },
    ];
  });
  const parameters = inputs.map(({ name: input }, index) => {
    const value = defaults[index];
    if (value && fitInParameters && (value.code !== 'undefined' || module.isTyped))
      return `${input}${annotation(input)} = ${value.code}`;
    // The body works out this default. The written one lets a caller omit the input without widening its type.
    return `${input}${annotation(input)}${value && module.isTyped ? ' = undefined!' : ''}`;
  });

  const comments = commentsOf(flow);
  const originOf = (node: GraphNode): { node: string; comments?: string[] } => ({
    node: node.node.id,
    comments: node === start ? undefined : comments.get(node),
  });
  const readsError = nodes.some(({ read }) =>
    fieldsOf(read).some(({ uses }) => uses.some((use) => use.name === 'error' && use.access === 'read')),
  );
  const thrown = temporary('thrown');
  const caught = (): string => {
    const error = module.usesWholeErrors ? `${module.helper('describeError')}(${thrown})` : thrown;
    return module.usesWholeErrors && module.readsExplanation
      ? `{ explanation: ${thrown}.message, ...${error} }`
      : error;
  };
  const catchClause: CatchClause = {
    thrown,
    lines: () =>
      readsError
        ? [{ kind: 'line', target: variableTarget('error'), value: { code: caught(), reads: [thrown] } }]
        : [],
  };

  const vertices = buildCfg({
    graph,
    writerFor,
    originOf,
    temporary,
    prologue,
    keepsLoops: form === 'nested',
  });
  const regions = form === 'nested' ? new Regions(vertices[0]!) : undefined;
  if (regions && !regions.isReducible) return writeAs(flow, module, 'flat');
  const body: Statement[] = simplify(
    regions
      ? structure(vertices[0]!, regions, catchClause)
      : stateLoop(vertices, temporary('state'), catchClause),
  );
  const printer = new Printer({
    declarations: new Declarations(body, new Set(inputs.map((input) => input.name)), capturedNames(nodes)),
    annotation,
    temporary,
  });
  printer.list(body);

  const result = typer && spell(module.declared.result(flow));
  const returns = result ? `: ${waiting.has(name) ? `Promise<${result}>` : result}` : '';
  const heading = [
    ...commentLines(comments.get(start)),
    `export ${waiting.has(name) ? 'async ' : ''}function ${name}(${parameters.join(', ')})${returns} {`,
  ];
  return [...heading.map((text) => ({ text, node: start.node.id })), ...printer.lines, { text: '}' }].map(
    (line) => ({ ...line, flow: name }),
  );
}
