import { checkProject } from '../../analysis/check/check.ts';
import { analyseProject } from '../../analysis/ProjectAnalysis.ts';
import { limits } from '../../errors/limits.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { builtInTypes } from '../../nodes/types.ts';
import { decodeText, type FileContent } from '../../project/decode.ts';
import { FORMAT_VERSION, type Project } from '../../project/Project.ts';
import type { FlowBuilder } from '../FlowBuilder.ts';
import { withPositions } from '../../layout/tidy.ts';
import { buildFlow, inputNames } from './buildFlow.ts';
import { Names } from './Names.ts';
import { ProgramAnalysis, type Unit } from './ProgramAnalysis.ts';
import { parseSource, refusal, type FunctionNode } from './syntax.ts';

export interface ImportedCode {
  project: Project;
  /** Whether its first flow is made of top-level statements, and not of a function. */
  hasStatements: boolean;
}

/** In a whole file, constants beside functions do not make an entry. In a snippet, one that no function uses would be lost. */
export function importCode(content: FileContent, kind: 'snippet' | 'file' = 'snippet'): ImportedCode {
  const plan = new ProgramAnalysis(parseSource(decodeText(content)));
  const units = [...plan.units.values()];
  const names = new Map(units.map((unit) => [unit, new Names(plan, unit)]));
  const inputs = new Map(units.map((unit) => [unit, inputNames(unit, plan, names.get(unit)!)]));
  let nodeCount = 0;
  const build = (unit: Unit): FlowBuilder => {
    const isPlainPromise =
      (unit.node as FunctionNode).async && !unit.waits && plan.top.exported.has(unit.node as FunctionNode);
    if (isPlainPromise) throw refusal('import-unsupported', unit.node, { found: 'async' });
    const builder = buildFlow(unit, plan, names.get(unit)!, (callee) => inputs.get(callee)!);
    nodeCount += builder.flow.nodes.length;
    if (nodeCount > limits.nodes) throw new SteplineError('limit-nodes', { limit: limits.nodes });
    return builder;
  };

  const [statements, ...functions] = units.map((unit) => ({ unit, builder: build(unit) }));
  const copied = new Set(units.flatMap(({ constants }) => [...constants]));
  const showsConstants = copied.size < plan.constants.size && (kind === 'snippet' || functions.length === 0);
  // Each constant and each function that is kept in a variable has an Assign, and so an edge.
  const declarations = plan.constants.size + (plan.held.get(plan.source.program)?.length ?? 0);
  const hasStatements =
    showsConstants ||
    statements!.builder.flow.edges.length > 1 + declarations ||
    statements!.builder.flow.nodes.some(({ type }) => type === 'fail');
  const rank = ({ node }: Unit): number =>
    node === plan.top.defaultExport ? 0 : plan.top.exported.has(node as FunctionNode) ? 1 : 2;
  const builders = [
    ...(hasStatements ? [statements!] : []),
    ...functions.toSorted((a, b) => rank(a.unit) - rank(b.unit)),
  ].map(({ builder }) => builder);
  if (builders.length === 0) throw new SteplineError('import-nothing');
  const project: Project = { version: FORMAT_VERSION, flows: builders.map(({ flow }) => flow) };

  // What the checker finds in an expression is only a warning inside a `try`, but would be as wrong there.
  const isFatal = /^(name-unknown|name-or-text|flow-waits)$/;
  const problem = checkProject(analyseProject(project, builtInTypes)).find(
    ({ severity, code }) => severity === 'error' || isFatal.test(code),
  );
  if (problem) {
    const line = builders.find(({ flow }) => flow.name === problem.flow)?.lines.get(problem.node ?? '') ?? 1;
    throw new SteplineError('import-problem', { line, reason: problem.message });
  }
  return { project: withPositions(project, builtInTypes), hasStatements };
}

/** Makes a project of JavaScript, which it parses and never runs. It throws, with the line, at what would not keep its meaning. */
export function fromJavaScript(content: FileContent): Project {
  return importCode(content, 'file').project;
}
