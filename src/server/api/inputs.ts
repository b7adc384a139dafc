import { prepare } from '../../engine/interpreter/execute.ts';
import { readNamedInput } from '../../project/readInput.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { suggest } from '../../errors/suggest.ts';
import { isPlainObject, kindOf } from '../../expression/values.ts';
import { checkInput, isRequired } from '../../nodes/inputs.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import type { Revision } from '../storage/Projects.ts';
import { bodyValue, type Body } from './body.ts';

/** The fields of a form are read as their inputs' types, as `--input` reads them. */
export function readInputs(body: Body, revision: Revision, flow: string, types: NodeTypes): unknown {
  const inputs = prepare(revision.parsed, types).analysis.flows.get(flow)?.inputs ?? [];
  return bodyValue(body, (name, text) => readNamedInput(name, text, inputs));
}

/** Throws unless this process can run the flow with these inputs. */
export function checkRunnable(revision: Revision, flow: string, given: unknown, types: NodeTypes): void {
  const {
    analysis,
    errors: [problem],
  } = prepare(revision.parsed, types);
  const inputs = analysis.flows.get(flow)?.inputs;
  if (!inputs)
    throw new SteplineError('not-found', {
      path: `/api/projects/${revision.project}/flows/${flow}`,
      ...suggest(flow, analysis.flows.keys()),
    });
  if (problem) throw new SteplineError('revision-unfit', { reason: problem.message });
  if (!isPlainObject(given)) throw new SteplineError('inputs-not-object', { kind: kindOf(given) });
  const names = inputs.map(({ name }) => name);
  const name = Object.keys(given).find((key) => !names.includes(key));
  if (name !== undefined) throw new SteplineError('input-unknown', { flow, name, ...suggest(name, names) });
  for (const input of inputs) {
    if (Object.hasOwn(given, input.name)) checkInput(input, given[input.name]);
    else if (isRequired(input)) throw new SteplineError('input-missing', { name: input.name });
  }
}
