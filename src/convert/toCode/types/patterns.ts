import type { AnyNode } from 'acorn';
import { staticKey } from '../../../expression/analyse.ts';

export interface Slot {
  key: string;
  target: AnyNode;
}

/** The parts of a flat pattern such as `[a, b]` or `{ a, b: c }`. Undefined for one with gaps, defaults or more. */
export function slotsOf(pattern: AnyNode): Slot[] | undefined {
  const parts: [string | undefined, AnyNode | null][] =
    pattern.type === 'ArrayPattern'
      ? pattern.elements.map((target, index) => [String(index), target])
      : pattern.type === 'ObjectPattern'
        ? pattern.properties.map((part) =>
            part.type === 'Property' && !part.computed
              ? [staticKey(false, part.key), part.value]
              : ['', null],
          )
        : [];
  const slots = parts.flatMap(([key, target]) =>
    key !== undefined && (target?.type === 'Identifier' || target?.type === 'MemberExpression')
      ? [{ key, target }]
      : [],
  );
  return slots.length > 0 && new Set(slots.map(({ key }) => key)).size === parts.length ? slots : undefined;
}
