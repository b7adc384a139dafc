import { SteplineError } from '../errors/SteplineError.ts';
import { answerIn, readAnswer } from '../nodes/answers.ts';
import { allowedTypes, misfitOf, type Input } from '../nodes/inputs.ts';
import type { SchemaType } from '../nodes/ValueSchema.ts';
import { parseJson } from './json.ts';

/** The one type that an input's values have, if there is only one. Whole numbers are numbers too. */
export function onlyTypeOf(input: Input): SchemaType | undefined {
  const allowed = allowedTypes(input);
  const [only, ...others] = allowed.filter((type) => type !== 'integer' || !allowed.includes('number'));
  return others.length === 0 ? only : undefined;
}

/** Undefined for a text that is no JSON. JSON that cannot be read exactly is an error. */
function jsonIn(text: string): unknown {
  try {
    return parseJson(text);
  } catch (thrown) {
    const isJson =
      thrown instanceof SteplineError && ['json-long-number', 'limit-file-nesting'].includes(thrown.code);
    if (isJson) throw thrown;
    return undefined;
  }
}

/**
 * Reads typed text as the type that its input or that input's schema names. Where that leaves a choice, it is JSON if
 * that fits, and else text. The value is not checked: the run does that.
 */
export function readInput(text: string, input: Input): unknown {
  const only = onlyTypeOf(input);
  if (only === 'string' || only === 'number' || only === 'integer' || only === 'boolean')
    return readAnswer(text, only);
  const json = jsonIn(text);
  if (only === 'array' || only === 'object') {
    if (json !== undefined) return json;
    const [type, example] = only === 'array' ? ['list', '[1, 2, 3]'] : ['object', '{"key": "value"}'];
    throw new SteplineError('input-not-json', { name: input.name, type, example });
  }
  const readings = [json, text, answerIn(text, 'number'), answerIn(text, 'boolean')];
  const read = readings.filter((value) => value !== undefined);
  const fitting = read.findIndex((value) => !misfitOf(input, value));
  return read[Math.max(fitting, 0)];
}

/** Reads the text given for one of a flow's inputs. An unknown name is left for the run to refuse. */
export function readNamedInput(name: string, text: string, inputs: Input[]): unknown {
  const input = inputs.find((candidate) => candidate.name === name);
  try {
    return input ? readInput(text, input) : text;
  } catch (thrown) {
    if (!(thrown instanceof SteplineError)) throw thrown;
    throw new SteplineError('input-unreadable', { name, reason: thrown.message });
  }
}
