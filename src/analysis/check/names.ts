import { SteplineError } from '../../errors/SteplineError.ts';
import { suggest } from '../../errors/suggest.ts';
import type { NameUse } from '../../expression/analyse.ts';
import { everydayNames, isEverydayName } from '../../expression/builtins/everyday/descriptions.ts';
import { globals } from '../../expression/builtins/table.ts';
import { isRequired } from '../../nodes/inputs.ts';
import { fieldsOf, type ParsedField } from '../../nodes/parseField.ts';
import { edgeFrom } from '../../project/Graph.ts';
import type { FlowAnalysis, ProjectAnalysis } from '../ProjectAnalysis.ts';
import { Assignments } from './Assignments.ts';
import { everydayUseError } from './everyday.ts';
import type { Report } from './Problem.ts';

/** Each suggestion scans every name, so only a flow's first unknown names get one. */
const MAX_SUGGESTIONS = 50;

/** Checks that every name that is read is a variable that has a value by then, or a flow that can be called. */
export function checkNames(flow: FlowAnalysis, analysis: ProjectAnalysis, report: Report): void {
  const { graph, variables } = flow;
  const assignments = new Assignments(graph);
  let suggestions = 0;

  const unknown = (use: NameUse, field: ParsedField): SteplineError => {
    const { name } = use;
    const known =
      suggestions++ < MAX_SUGGESTIONS
        ? [
            ...variables,
            ...analysis.flows.keys(),
            ...(use.role === 'callee' ? everydayNames : []),
            ...globals.keys(),
            'true',
            'false',
            'null',
          ]
        : [];
    if (isEverydayName(name))
      return new SteplineError(
        'name-unknown',
        { name, ...(name === 'today' ? { suggestion: 'today()' } : suggest(name, known)) },
        use,
      );
    const params = { name, ...suggest(name, known), ...mathSuggestion(use) };
    const mayBeText =
      field.source.trim() === name &&
      field.kind === 'expression' &&
      field.use !== 'condition' &&
      !params.suggestion;
    return new SteplineError(mayBeText ? 'name-or-text' : 'name-unknown', params, use);
  };

  for (const node of graph.nodes) {
    const isCaught = edgeFrom(node, 'error') !== undefined;
    const assignedHere = new Set<string>();
    for (const field of fieldsOf(node.read)) {
      const seen = new Set<string>();
      for (const use of field.uses) {
        const { name } = use;
        if (use.access === 'write') assignedHere.add(name);
        if (assignedHere.has(name)) continue;
        // Only a warning if the read may be skipped, or if an `error` exit handles its failure.
        const severity = use.timing === 'now' && !isCaught ? 'error' : 'warning';
        const callee = variables.has(name) ? undefined : analysis.flows.get(name);
        if (callee) {
          const error = flowUseError(use, callee, analysis);
          if (error) report(error.code === 'arguments-extra' ? 'warning' : severity, error, node, field.id);
        } else if (!variables.has(name) && isEverydayName(name) && use.role !== 'operand') {
          // As an operand, as in `x > max`, the name can only be meant as a variable.
          const error = everydayUseError(name, use);
          if (error)
            report(error.code === 'everyday-not-called' ? 'warning' : severity, error, node, field.id);
        } else if (seen.has(name)) continue;
        else if (!variables.has(name)) report(severity, unknown(use, field), node, field.id);
        else if (use.timing !== 'later' && assignments.mayBeUnset(name, node)) {
          report('warning', new SteplineError('variable-may-be-unset', { name }, use), node, field.id);
        }
        seen.add(name);
      }
    }
  }
}

/** Suggests `Math.sqrt` for `sqrt`, and so on, since other languages have these as globals. */
function mathSuggestion({ name, argumentCount }: NameUse): { suggestion?: string } {
  const member = /^rand/i.test(name) ? 'random' : name.toLowerCase();
  const isMeant = (argumentCount !== undefined && !isEverydayName(member)) || name === 'random';
  return isMeant && globals.get('Math')?.members?.has(member) ? { suggestion: `Math.${member}` } : {};
}

function flowUseError(
  use: NameUse,
  { name, inputs }: FlowAnalysis,
  { waiting }: ProjectAnalysis,
): SteplineError | undefined {
  if (waiting.has(name)) return new SteplineError('flow-waits', { name }, use);
  const given = use.argumentCount;
  if (given === undefined) return undefined;
  const missing = inputs.slice(given).find(isRequired);
  if (missing) return new SteplineError('argument-missing', { flow: name, name: missing.name }, use);
  return given > inputs.length
    ? new SteplineError('arguments-extra', { flow: name, given, wanted: inputs.length }, use)
    : undefined;
}
