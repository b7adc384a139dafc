import * as z from 'zod/mini';
import type { NodeData, NodeDefinition } from './definition.ts';
import type { NodeTypes } from './types.ts';

/** A node's data parsed with its type's schema. The stored data is never changed to match. */
export interface ReadNode {
  /** Undefined for a type that we do not know. */
  definition: NodeDefinition | undefined;
  /** Every key of the type, with its default where the stored value is missing or unusable. */
  data: NodeData;
  unusableKeys: string[];
  exits: string[];
  /** `exits` as a set, built lazily by `hasExit`. */
  exitSet?: Set<string>;
  label: string;
}

// Stored data is immutable in the editor, so an untouched node is read once however often it is drawn or checked.
const cache = new WeakMap<NodeData, ReadNode>();

export function readNode(node: { type: string; data: NodeData }, types: NodeTypes): ReadNode {
  const definition = types.get(node.type);
  const cached = cache.get(node.data);
  if (cached && cached.definition === definition) return cached;
  const data: NodeData = {};
  const unusableKeys: string[] = [];
  for (const [key, schema] of Object.entries<z.core.$ZodType>(definition?.data.shape ?? {})) {
    const parsed = z.safeParse(schema, node.data[key] ?? undefined);
    if (!parsed.success) unusableKeys.push(key);
    data[key] = parsed.success ? parsed.data : z.parse(schema, undefined);
  }
  const label = typeof node.data.label === 'string' ? node.data.label : '';
  const read = { definition, data, unusableKeys, exits: definition?.exits(data) ?? [], label };
  if (Object.isFrozen(node.data)) cache.set(node.data, read);
  return read;
}

export function hasExit(node: ReadNode, exit: string): boolean {
  const { definition, exits } = node;
  if (!definition || exit === exits[0] || (exit === 'error' && exits.length > 0)) return true;
  // A Switch may have thousands of exits, and each of its edges asks.
  return (node.exitSet ??= new Set(exits)).has(exit);
}

/** The card of a collapsed loop keeps its family, but has no body. */
export function isLoop({ definition, exits }: ReadNode): boolean {
  return definition?.family === 'loop' && exits[0] === 'body';
}

export function isStart({ definition }: ReadNode): boolean {
  return definition?.inputs !== undefined;
}

/** Whether an edge may lead into the node. */
export function hasEntry(node: ReadNode): boolean {
  return !isStart(node) && !node.definition?.isComment;
}
