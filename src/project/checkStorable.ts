import * as z from 'zod/mini';
import { limits } from '../errors/limits.ts';
import { memoised } from './memoised.ts';
import { parseProject } from './parse.ts';
import type { Flow, Project } from './Project.ts';
import {
  edgeSchema,
  isUsualEdge,
  isUsualNode,
  nodeSchema,
  projectSchema,
  storedTestSchema,
} from './schema.ts';
import { stringifyProject } from './stringify.ts';

/** The project, its list of flows, a flow, and that flow's list of nodes or edges. */
const LEVELS_ABOVE_A_NODE = 4;
/** More than the longest number, and than the brackets and indentation of a list or an object. */
const BYTES_PER_VALUE = 32;

/**
 * Throws the parser's error if this frozen project, once saved, would not open again. A full round trip is too
 * slow for each keystroke, so it runs only when a quick, conservative check fails.
 */
export function checkStorable(project: Project): void {
  if (!passesQuickCheck(project)) parseProject(new TextEncoder().encode(stringifyProject(project)));
}

function passesQuickCheck(project: Project): boolean {
  const { flows } = project;
  const skeleton = { ...project, flows: flows.map((flow) => ({ ...flow, nodes: [], edges: [], tests: [] })) };
  const bytes = flows.reduce((sum, flow) => sum + bytesOfFlow(flow), bytesOf(skeleton, limits.fileNesting));
  return (
    bytes <= limits.fileBytes &&
    z.safeParse(projectSchema, skeleton).success &&
    !('recording' in project) &&
    flows.reduce((sum, { nodes }) => sum + nodes.length, 0) <= limits.nodes &&
    new Set(flows.map(({ name }) => name)).size === flows.length &&
    flows.every(hasValidIds)
  );
}

// Each of these returns an upper bound on a part's size in the file, or Infinity if the parser might reject it.

const bytesOfItem = (
  schema: z.ZodMiniType,
  isUsual?: (item: object) => boolean,
): ((item: object) => number) =>
  memoised((item) =>
    isUsual?.(item) || z.safeParse(schema, item).success
      ? bytesOf(item, limits.fileNesting - LEVELS_ABOVE_A_NODE)
      : Infinity,
  );
const bytesOfList = (bytesOfOne: (item: object) => number): ((list: object[]) => number) =>
  memoised((list) => list.reduce<number>((sum, item) => sum + bytesOfOne(item), 0));

export const bytesOfNode = bytesOfItem(nodeSchema, isUsualNode);
export const bytesOfEdge = bytesOfItem(edgeSchema, isUsualEdge);
const bytesOfNodes = bytesOfList(bytesOfNode);
const bytesOfEdges = bytesOfList(bytesOfEdge);
const bytesOfTests = bytesOfList(bytesOfItem(storedTestSchema));

function bytesOfFlow({ nodes, edges, tests = [] }: Flow): number {
  return bytesOfNodes(nodes) + bytesOfEdges(edges) + bytesOfTests(tests);
}

function bytesOf(value: unknown, levelsLeft: number): number {
  // Any character but plain ASCII is counted as an escape of six bytes.
  if (typeof value === 'string') return 4 + value.length * (/[^ !#-[\]-~]/.test(value) ? 6 : 1);
  if (typeof value === 'bigint') return Infinity;
  if (typeof value !== 'object' || value === null) return BYTES_PER_VALUE;
  const members = Object.entries(value);
  const hasHoles = Array.isArray(value) && members.length !== value.length;
  if (levelsLeft === 0 || hasHoles) return Infinity;
  let bytes = BYTES_PER_VALUE;
  for (const [key, member] of members) {
    bytes += bytesOf(key, 0) + bytesOf(member, levelsLeft - 1);
    if (bytes > limits.fileBytes) return Infinity;
  }
  return bytes;
}

/** The node ids against which a list of edges was last validated. Moving or editing a node changes neither. */
const validatedIds = new WeakMap<Flow['edges'], string[]>();

/** Whether no two nodes share an id, and every edge has a node at both ends. */
function hasValidIds({ nodes, edges }: Flow): boolean {
  const known = validatedIds.get(edges);
  if (known?.length === nodes.length && nodes.every(({ id }, index) => id === known[index])) return true;
  const ids = new Set(nodes.map(({ id }) => id));
  const isValid =
    ids.size === nodes.length && edges.every(({ source, target }) => ids.has(source) && ids.has(target));
  if (isValid) validatedIds.set(edges, [...ids]);
  return isValid;
}
