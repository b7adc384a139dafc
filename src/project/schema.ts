import * as z from 'zod/mini';
import { isPlainObject } from '../expression/values.ts';
import { FORMAT_VERSION } from './Project.ts';

// What a file must be in order to open. What a node's data must be in order to run is the checker's concern.

export const nodeSchema = z.looseObject({
  id: z.string(),
  type: z.nullish(z.string()),
  position: z.nullish(z.looseObject({ x: z.number(), y: z.number() })),
  data: z.nullish(z.looseObject({})),
});

export const edgeSchema = z.looseObject({
  source: z.string(),
  sourceHandle: z.nullish(z.string()),
  target: z.string(),
});

// Zod copies all that it checks, which for a large file takes longer than parsing it. These two accept the usual
// nodes and edges without that, and never one that the schema refuses.

export function isUsualNode(node: unknown): boolean {
  if (!isPlainObject(node)) return false;
  const { id, type, position, data } = node;
  const isPlaced = isPlainObject(position) && Number.isFinite(position.x) && Number.isFinite(position.y);
  return (
    typeof id === 'string' &&
    typeof type === 'string' &&
    (isPlaced || position === undefined) &&
    isPlainObject(data)
  );
}

export function isUsualEdge(edge: unknown): boolean {
  if (!isPlainObject(edge)) return false;
  const { source, sourceHandle = '', target } = edge;
  return typeof source === 'string' && typeof sourceHandle === 'string' && typeof target === 'string';
}

export const storedTestSchema = z.looseObject({});

export const flowSchema = z.looseObject({
  name: z.nullish(z.string()),
  nodes: z.array(nodeSchema),
  edges: z.nullish(z.array(edgeSchema)),
  tests: z.nullish(z.array(storedTestSchema)),
});

export const projectSchema = z.looseObject({
  version: z.optional(z.literal(FORMAT_VERSION)),
  name: z.nullish(z.string()),
  flows: z.array(flowSchema).check(z.minLength(1)),
});
