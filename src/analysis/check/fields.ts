import { phrase } from '../../errors/Phrase.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { suggest } from '../../errors/suggest.ts';
import { fieldsOf } from '../../nodes/parseField.ts';
import type { FlowAnalysis, ProjectAnalysis } from '../ProjectAnalysis.ts';
import type { Report } from './Problem.ts';

/** Checks each node on its own: its type, the shape of its data, and the syntax of its fields. */
export function checkFields({ graph }: FlowAnalysis, { flows }: ProjectAnalysis, report: Report): void {
  for (const node of graph.nodes) {
    const { definition, data, unusableKeys } = node.read;
    if (!definition) report('error', new SteplineError('type-unknown', { type: node.node.type }), node);
    if (definition?.isLocked)
      report('error', new SteplineError('type-locked', { type: definition.title }), node);
    for (const key of unusableKeys) {
      const found = JSON.stringify(node.node.data[key]).slice(0, 60);
      report('error', new SteplineError('data-unusable', { key, found }), node, key);
    }
    for (const { id, kind, source, use, error, warnings } of fieldsOf(node.read)) {
      // Quotes round a condition would make it always true.
      const reported =
        use === 'condition' && error?.code === 'text-needs-quotes'
          ? new SteplineError(error.code, error.params, error.span).explain({
              explanation: phrase('spelling.condition'),
            })
          : error;
      if (reported && !unusableKeys.includes(id)) report('error', reported, node, id);
      for (const warning of warnings) report('warning', warning, node, id);
      if (kind !== 'flow' || flows.has(source)) continue;
      const params = { name: source, ...suggest(source, flows.keys()) };
      report('error', new SteplineError(source === '' ? 'flow-missing' : 'flow-unknown', params), node, id);
    }
    definition?.check?.(data, {
      inputsOf: (name) => flows.get(name)?.inputs,
      error: (field, code, params) => report('error', new SteplineError(code, params), node, field),
      warn: (field, code, params) => report('warning', new SteplineError(code, params), node, field),
    });
  }
}
