import { literalIn } from '../../expression/literalIn.ts';
import type { Input } from '../../nodes/inputs.ts';
import { onlyTypeOf, readInput } from '../../project/readInput.ts';

/** What a person would type to give an input this value. */
export function typedAs(value: unknown, input: Input): string {
  const isPlainText =
    typeof value === 'string' && (onlyTypeOf(input) === 'string' || readsAsItself(value, input));
  return isPlainText ? value : (JSON.stringify(value) ?? '');
}

function readsAsItself(text: string, input: Input): boolean {
  try {
    return text !== '' && readInput(text, input) === text;
  } catch {
    return false;
  }
}

/** A default is an expression, but its field takes text or JSON. People copy the form of what they see there. */
export function placeholderOf(input: Input): string {
  const value = literalIn(input.default);
  return value === undefined ? input.default && `= ${input.default}` : typedAs(value, input);
}
