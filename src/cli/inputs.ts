import { outlineFlow } from '../engine/Outline.ts';
import { readInput } from '../engine/readInput.ts';
import { SteplineError } from '../errors/SteplineError.ts';
import { isPlainObject, kindOf } from '../expression/values.ts';
import { builtInTypes } from '../nodes/types.ts';
import { decodeText } from '../project/decode.ts';
import { parseJson } from '../project/json.ts';
import type { Flow } from '../project/Project.ts';
import { readBytes } from '../server/readFile.ts';

export function readInputsFile(path: string): Record<string, unknown> {
  const inputs = parseJson(decodeText(readBytes(path)));
  if (!isPlainObject(inputs)) throw new SteplineError('inputs-not-object', { kind: kindOf(inputs) });
  return inputs;
}

/** Reads each `--input NAME=VALUE` as its input's type. An unknown name is left for the run to refuse. */
export function readInputPairs(pairs: [string, string][], flow: Flow): Record<string, unknown> {
  const { inputs } = outlineFlow(flow, builtInTypes);
  const entries = pairs.map(([name, text]): [string, unknown] => {
    const input = inputs.find((candidate) => candidate.name === name);
    try {
      return [name, input ? readInput(text, input) : text];
    } catch (thrown) {
      if (!(thrown instanceof SteplineError)) throw thrown;
      throw new SteplineError('input-unreadable', { name, reason: thrown.message }).at({ flow: flow.name });
    }
  });
  return Object.fromEntries(entries);
}
