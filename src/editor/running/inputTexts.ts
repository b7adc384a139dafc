import type { AnyNode } from 'acorn';
import { readInput } from '../../project/readInput.ts';
import { staticKey } from '../../expression/analyse.ts';
import { field } from '../../nodes/definition.ts';
import type { Input } from '../../nodes/inputs.ts';
import { parseField } from '../../nodes/parseField.ts';

/** What a person would type to give an input this value. */
export function typedAs(value: unknown, input: Input): string {
  const isPlainText = typeof value === 'string' && (input.type === 'string' || readsAsItself(value, input));
  return isPlainText ? value : (JSON.stringify(value) ?? '');
}

function readsAsItself(text: string, input: Input): boolean {
  try {
    return text !== '' && readInput(text, input) === text;
  } catch {
    return false;
  }
}

/** The value of an expression that only spells out data, and undefined for any other. */
function dataOf(node: AnyNode | null | undefined): unknown {
  if (node?.type === 'Literal') return node.regex || node.bigint ? undefined : node.value;
  if (node?.type === 'UnaryExpression') {
    const value = dataOf(node.argument);
    return node.operator === '-' && typeof value === 'number' ? -value : undefined;
  }
  if (node?.type === 'ArrayExpression') {
    const items = node.elements.map(dataOf);
    return items.includes(undefined) ? undefined : items;
  }
  if (node?.type !== 'ObjectExpression') return undefined;
  const entries = node.properties.map((part) =>
    part.type === 'Property' ? [staticKey(part.computed, part.key), dataOf(part.value)] : [undefined],
  );
  return entries.some((entry) => entry.includes(undefined)) ? undefined : Object.fromEntries(entries);
}

/** A default is an expression, but its field takes text or JSON. People copy the form of what they see there. */
export function placeholderOf(input: Input): string {
  const value = dataOf(parseField(field('expression', input.default)).tree);
  return value === undefined ? input.default && `= ${input.default}` : typedAs(value, input);
}
