import { limits } from '../errors/limits.ts';
import { SteplineError } from '../errors/SteplineError.ts';
import { isList, isPlainObject } from '../expression/values.ts';
import { decodeText, type FileContent } from './decode.ts';
import { checkNesting, parseJson } from './json.ts';
import { FORMAT_VERSION, type Edge, type Flow, type FlowNode, type Project } from './Project.ts';
import {
  flowSchema,
  isUsualEdge,
  isUsualNode,
  projectSchema,
  type edgeSchema,
  type nodeSchema,
} from './schema.ts';
import { checkShape } from './shape.ts';
import { withoutViewState } from './viewState.ts';
import type * as z from 'zod/mini';

/** Reads a flow file. It throws an error with a `code`, and a message that gives the cause and the place. */
export function parseProject(content: FileContent): Project {
  const text = decodeText(content);
  const file = parseJson(text);
  const project = readProject(file);
  // A file that is a bare flow is saved inside a project, two levels deeper, and must still open then.
  if (isPlainObject(file) && !('flows' in file)) checkNesting(text, limits.fileNesting - 2);
  return project;
}

/** Validates and normalises a file's parsed JSON, without mutating it. */
export function readProject(file: unknown): Project {
  if (isPlainObject(file)) checkVersion(file.version);
  if (isPlainObject(file) && 'recording' in file && 'journal' in file)
    throw new SteplineError('file-is-recording');
  if (!isPlainObject(file) || !('flows' in file || 'nodes' in file)) throw new SteplineError('file-foreign');
  if (!('flows' in file)) {
    // n8n also keeps `nodes` at the top, with `connections` where React Flow has `edges`.
    if ('connections' in file && !('edges' in file)) throw new SteplineError('file-foreign');
    const { version: _version, name, ...flow } = file;
    checkShape(flowSchema, flow);
    return readProject({ ...(typeof name === 'string' && { name }), flows: [flow] });
  }
  checkProjectShape(file);
  if (file.flows.reduce((sum, flow) => sum + flow.nodes.length, 0) > limits.nodes) {
    throw new SteplineError('limit-nodes', { limit: limits.nodes });
  }
  const { name, flows: stored, ...rest } = withoutViewState(file);
  const flows = stored.map(readFlow);
  const repeated = firstRepeated(flows.map((flow) => flow.name));
  if (repeated !== undefined) throw new SteplineError('flow-repeated', { name: repeated });
  return { ...rest, version: FORMAT_VERSION, ...(typeof name === 'string' && { name }), flows };
}

function checkProjectShape(file: Record<string, unknown>): asserts file is z.input<typeof projectSchema> {
  // A hole in a list counts as an item, as it does for the schema.
  const unless = (isUsual: (item: unknown) => boolean, list: unknown): unknown =>
    isList(list) && list.findIndex((item) => !isUsual(item)) === -1 ? [] : list;
  const rest = (flow: unknown): unknown =>
    isPlainObject(flow)
      ? { ...flow, nodes: unless(isUsualNode, flow.nodes), edges: unless(isUsualEdge, flow.edges) }
      : flow;
  checkShape(projectSchema, { ...file, flows: isList(file.flows) ? file.flows.map(rest) : file.flows });
}

function checkVersion(version: unknown): void {
  if (typeof version !== 'number' || version <= FORMAT_VERSION) return;
  throw new SteplineError('file-version', { version, known: FORMAT_VERSION });
}

function firstRepeated(names: string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(name).size);
}

function readFlow(stored: z.input<typeof flowSchema>, index: number): Flow {
  const { tests, ...rest } = withoutViewState(stored);
  const name = stored.name ?? (index === 0 ? 'main' : `flow${index + 1}`);
  const nodes = stored.nodes.map(readFlowNode);
  const edges = (stored.edges ?? []).map(readEdge);

  const ids = new Set(nodes.map((node) => node.id));
  if (ids.size < nodes.length) {
    throw new SteplineError('node-repeated', {
      flow: name,
      id: firstRepeated(nodes.map((node) => node.id)) ?? '',
    });
  }
  for (const { source, target } of edges) {
    const id = ids.has(source) ? target : source;
    if (!ids.has(id)) throw new SteplineError('edge-dangling', { flow: name, source, target, id });
  }
  return { ...rest, name, nodes, edges, ...(tests && { tests }) };
}

function readFlowNode(stored: z.input<typeof nodeSchema>): FlowNode {
  const { position, ...rest } = withoutViewState(stored);
  // React Flow leaves the type out for its own `default` node.
  return { ...rest, type: stored.type ?? 'default', ...(position && { position }), data: stored.data ?? {} };
}

function readEdge(stored: z.input<typeof edgeSchema>): Edge {
  const { sourceHandle, ...edge } = withoutViewState(stored);
  if (edge.targetHandle === null) delete edge.targetHandle;
  return typeof sourceHandle === 'string' && sourceHandle !== 'next' ? { ...edge, sourceHandle } : edge;
}
