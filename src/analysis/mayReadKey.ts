import type { AnyNode } from 'acorn';
import { staticKey } from '../expression/analyse.ts';
import { fieldsOf } from '../nodes/parseField.ts';
import type { Graph } from '../project/Graph.ts';

/** Whether a flow may read one key of an object that it stores in `target`. Any use of the whole object counts. */
export function mayReadKey({ nodes }: Graph, target: AnyNode, key: string): boolean {
  if (target.type === 'ObjectPattern')
    return target.properties.some(
      (part) => part.type !== 'Property' || (staticKey(part.computed, part.key) ?? key) === key,
    );
  if (target.type !== 'Identifier') return true;
  return nodes.some(({ read }) =>
    fieldsOf(read).some(({ uses, source }) =>
      uses.some(
        ({ name, access, end }) =>
          name === target.name &&
          access === 'read' &&
          (/^\??\.(\w+)/.exec(source.slice(end))?.[1] ?? key) === key,
      ),
    ),
  );
}
