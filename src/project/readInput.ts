import { SteplineError } from '../errors/SteplineError.ts';
import { readAnswer } from '../nodes/answers.ts';
import { checkInputType, type Input } from '../nodes/inputs.ts';
import { parseJson } from './json.ts';

/** Reads typed text as its input's type; with no type, as JSON if it is JSON and else as text. */
export function readInput(text: string, input: Input): unknown {
  const { name, type } = input;
  if (type === 'string' || type === 'number' || type === 'boolean') return readAnswer(text, type);
  let value: unknown;
  try {
    value = parseJson(text);
  } catch (thrown) {
    const isJson =
      thrown instanceof SteplineError && ['json-long-number', 'limit-file-nesting'].includes(thrown.code);
    if (isJson) throw thrown;
    if (type === 'any') return text;
    throw new SteplineError('input-not-json', {
      name,
      type,
      example: type === 'list' ? '[1, 2, 3]' : '{"key": "value"}',
    });
  }
  checkInputType(input, value);
  return value;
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
