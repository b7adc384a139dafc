import type { AnyNode } from 'acorn';
import { SteplineError } from '../errors/SteplineError.ts';
import { staticKey } from './analyse.ts';
import { parseExpression } from './parse.ts';

function literalValue(node: AnyNode | null | undefined): unknown {
  if (node?.type === 'Literal') return node.regex || node.bigint ? undefined : node.value;
  if (node?.type === 'UnaryExpression') {
    const value = literalValue(node.argument);
    return node.operator === '-' && typeof value === 'number' ? -value : undefined;
  }
  if (node?.type === 'ArrayExpression') {
    const items = node.elements.map(literalValue);
    return items.includes(undefined) ? undefined : items;
  }
  if (node?.type !== 'ObjectExpression') return undefined;
  const entries = node.properties.map((part) =>
    part.type === 'Property' ? [staticKey(part.computed, part.key), literalValue(part.value)] : [undefined],
  );
  return entries.some((entry) => entry.includes(undefined)) ? undefined : Object.fromEntries(entries);
}

/** The value of an expression that only spells out data. It is undefined for any other, or one that does not parse. */
export function literalIn(source: string): unknown {
  try {
    return literalValue(parseExpression(source));
  } catch (thrown) {
    if (thrown instanceof SteplineError) return undefined;
    throw thrown;
  }
}
