import { SteplineError } from '../../errors/SteplineError.ts';
import { suggest } from '../../errors/suggest.ts';
import type { NameUse } from '../../expression/analyse.ts';
import { globals } from '../../expression/builtins/table.ts';
import { isRequired } from '../../nodes/inputs.ts';
import { fieldsOf, type ParsedField } from '../../nodes/parseField.ts';
import { edgeFrom } from '../../project/Graph.ts';
import type { FlowAnalysis, ProjectAnalysis } from '../ProjectAnalysis.ts';
import { Assignments } from './Assignments.ts';
import type { Report } from './Problem.ts';

/** Each suggestion looks at every name, so a flow that is full of unknown ones gets only the first few. */
const MAX_SUGGESTIONS = 50;

/** Every name that is read must be a variable that has a value by then, or a flow that is fit to call. */
export function checkNames(flow: FlowAnalysis, analysis: ProjectAnalysis, report: Report): void {
  const { graph, variables } = flow;
  const assignments = new Assignments(graph);
  let suggestions = 0;

  const unknown = (use: NameUse, field: ParsedField): SteplineError => {
    const { name } = use;
    const known =
      suggestions++ < MAX_SUGGESTIONS
        ? [...variables, ...analysis.flows.keys(), ...globals.keys(), 'true', 'false', 'null']
        : [];
    const params = { name, ...suggest(name, known), ...mathSuggestion(use) };
    const mayBeText = field.source.trim() === name && field.kind === 'expression' && !params.suggestion;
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
        // What may work is at most a warning: the read may be skipped, or its failure handled.
        const severity = use.timing === 'now' && !isCaught ? 'error' : 'warning';
        const callee = variables.has(name) ? undefined : analysis.flows.get(name);
        if (callee) {
          const fault = flowUseFault(use, callee, analysis);
          if (fault) report(fault.code === 'arguments-extra' ? 'warning' : severity, fault, node, field.id);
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

/** In other languages `random` and `sqrt` stand alone. */
function mathSuggestion({ name, argumentCount }: NameUse): { suggestion?: string } {
  const member = /^rand/i.test(name) ? 'random' : name.toLowerCase();
  const isMeant = argumentCount !== undefined || name === 'random';
  return isMeant && globals.get('Math')?.members?.has(member) ? { suggestion: `Math.${member}` } : {};
}

function flowUseFault(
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
