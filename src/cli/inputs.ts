import { inputsOf } from '../analysis/ProjectAnalysis.ts';
import { SteplineError } from '../errors/SteplineError.ts';
import { isPlainObject, kindOf } from '../expression/values.ts';
import { readBytes } from '../host/readFile.ts';
import { builtInTypes } from '../nodes/types.ts';
import { decodeText } from '../project/decode.ts';
import { parseJson } from '../project/json.ts';
import type { Flow } from '../project/Project.ts';
import { readNamedInput } from '../project/readInput.ts';

export function readInputsFile(path: string): Record<string, unknown> {
  const inputs = parseJson(decodeText(readBytes(path)));
  if (!isPlainObject(inputs)) throw new SteplineError('inputs-not-object', { kind: kindOf(inputs) });
  return inputs;
}

/** Reads each `--input NAME=VALUE` as its input's type. */
export function readInputPairs(pairs: [string, string][], flow: Flow): Record<string, unknown> {
  const inputs = inputsOf(flow, builtInTypes);
  try {
    return Object.fromEntries(pairs.map(([name, text]) => [name, readNamedInput(name, text, inputs)]));
  } catch (thrown) {
    throw thrown instanceof SteplineError ? thrown.at({ flow: flow.name }) : thrown;
  }
}
