import type { Field, NodeData } from '../../nodes/definition.ts';
import type { GraphNode } from '../../project/Graph.ts';
import { withValue } from '../../project/rename.ts';

/** The changes to a node's data that put a text at a field's path. */
export function changesFor({ node }: GraphNode, [key, ...rest]: Field['path'], text: string): NodeData {
  return { [key!]: withValue(node.data[key!], rest, text) };
}
