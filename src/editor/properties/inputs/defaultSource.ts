import { limits } from '../../../errors/limits.ts';
import { isIdentifier } from '../../../expression/names.ts';
import { isList, isPlainObject } from '../../../expression/values.ts';
import type { Text } from '../../../ui/useText.ts';

function sourceOf(value: unknown): string {
  if (isList(value)) return `[${value.map(sourceOf).join(', ')}]`;
  if (!isPlainObject(value)) return JSON.stringify(value);
  const keys = Object.entries(value).map(
    ([key, part]) => `${isIdentifier(key) ? key : JSON.stringify(key)}: ${sourceOf(part)}`,
  );
  return keys.length > 0 ? `{ ${keys.join(', ')} }` : '{}';
}

/** The expression that gives a value, for an input's default. It throws if an expression cannot be that long. */
export function defaultSource(value: unknown, text: Text): string {
  const source = sourceOf(value);
  if (source.length > limits.expressionLength) throw new Error(text('schema.tooLong'));
  return source;
}
