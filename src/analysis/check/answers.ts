import { SteplineError } from '../../errors/SteplineError.ts';
import { fieldsOf } from '../../nodes/parseField.ts';
import type { FlowAnalysis } from '../ProjectAnalysis.ts';
import { typeOf, variableTypes, writesOf } from '../valueTypes.ts';
import type { Report } from './Problem.ts';

/**
 * Warns of a common beginner's mistake: an answer is read as text, then compared with a number that it can never
 * equal.
 */
export function checkAnswers(flow: FlowAnalysis, report: Report): void {
  const answers = new Set(
    flow.graph.nodes.flatMap(({ read }) => {
      const code = read.definition?.waits ? read.definition.code?.(read.data) : undefined;
      if (code?.kind !== 'step' || code.type !== 'string') return [];
      return fieldsOf(read).flatMap(({ id, source }) => (id === code.target ? [source.trim()] : []));
    }),
  );
  if (answers.size === 0) return;
  // Assigning a literal only initialises the variable for a loop. Any other assignment may convert the answer.
  for (const [name, source] of writesOf(flow)) {
    if (source !== 'string' && (typeof source === 'string' || source.type !== 'Literal'))
      answers.delete(name);
  }
  let types: ReturnType<typeof variableTypes> | undefined;
  const ofName = (name: string): ReturnType<typeof typeOf> =>
    (types ??= variableTypes(flow, () => 'any')).get(name) ?? 'any';
  for (const node of flow.graph.nodes) {
    for (const { id, uses } of fieldsOf(node.read)) {
      for (const use of uses) {
        if (answers.has(use.name) && use.comparedWith && typeOf(use.comparedWith, ofName) === 'number')
          report('warning', new SteplineError('answer-is-text', { name: use.name }, use), node, id);
      }
    }
  }
}
