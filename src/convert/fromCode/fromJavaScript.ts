import { checkProject } from '../../analysis/check/check.ts';
import { analyseProject } from '../../analysis/ProjectAnalysis.ts';
import { limits } from '../../errors/limits.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { withPositions } from '../../layout/tidy.ts';
import { builtInTypes } from '../../nodes/types.ts';
import { decodeText, type FileContent } from '../../project/decode.ts';
import { FORMAT_VERSION, type Project } from '../../project/Project.ts';
import type { FlowBuilder } from '../FlowBuilder.ts';
import { buildFlow, inputNames } from './buildFlow.ts';
import type { FlowUnit } from './FlowUnit.ts';
import { ProgramAnalysis } from './ProgramAnalysis.ts';
import { importError, type FunctionNode } from './syntax.ts';
import { VariableNames } from './VariableNames.ts';
import { withoutEverydayCode } from './withoutEverydayCode.ts';

export interface ImportedCode {
  project: Project;
  /** Whether its first flow is made of top-level statements, and not of a function. */
  hasStatements: boolean;
}

/**
 * In a file, top-level constants beside functions do not make a flow. In a snippet they do if no function uses one of
 * them, since it would otherwise be lost.
 */
export function importCode(content: FileContent, kind: 'snippet' | 'file' = 'snippet'): ImportedCode {
  const source = withoutEverydayCode(decodeText(content));
  const analysis = new ProgramAnalysis(source);
  const units = [...analysis.units.values()];
  const names = new Map(units.map((unit) => [unit, new VariableNames(analysis, unit)]));
  const inputs = new Map(units.map((unit) => [unit, inputNames(unit, analysis, names.get(unit)!)]));
  let nodeCount = 0;
  const build = (unit: FlowUnit): FlowBuilder => {
    const isPlainPromise =
      (unit.node as FunctionNode).async &&
      !unit.waits &&
      analysis.top.exported.has(unit.node as FunctionNode);
    if (isPlainPromise) throw importError('import-unsupported', unit.node, { found: 'async' });
    const builder = buildFlow(unit, analysis, names.get(unit)!, (callee) => inputs.get(callee)!);
    nodeCount += builder.flow.nodes.length;
    if (nodeCount > limits.nodes) throw new SteplineError('limit-nodes', { limit: limits.nodes });
    return builder;
  };

  const [statements, ...functions] = units.map((unit) => ({ unit, builder: build(unit) }));
  const copied = new Set(units.flatMap(({ constants }) => [...constants]));
  const showsConstants =
    copied.size < analysis.constants.size && (kind === 'snippet' || functions.length === 0);
  // Each constant and each function that is kept in a variable has an Assign, and so an edge.
  const declarations =
    analysis.constants.size + (analysis.closuresByScope.get(analysis.source.program)?.length ?? 0);
  const hasStatements =
    showsConstants ||
    statements!.builder.flow.edges.length > 1 + declarations ||
    statements!.builder.flow.nodes.some(({ type }) => type === 'fail');
  const rank = ({ node }: FlowUnit): number =>
    node === analysis.top.defaultExport ? 0 : analysis.top.exported.has(node as FunctionNode) ? 1 : 2;
  const builders = [
    ...(hasStatements ? [statements!] : []),
    ...functions.toSorted((a, b) => rank(a.unit) - rank(b.unit)),
  ].map(({ builder }) => builder);
  if (builders.length === 0) throw new SteplineError('import-nothing');
  const project: Project = {
    version: FORMAT_VERSION,
    ...source.region,
    flows: builders.map(({ flow }) => flow),
  };

  // Inside a `try` the checker reports these only as warnings, but the import would be just as wrong.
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

/** Converts JavaScript to a project without running it. Throws, with the line, at code whose meaning would change. */
export function fromJavaScript(content: FileContent): Project {
  return importCode(content, 'file').project;
}
