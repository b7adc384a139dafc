import { builtInTypes } from '../nodes/types.ts';
import { exitOf, FORMAT_VERSION, type Edge, type Flow, type FlowNode, type Project } from './Project.ts';
import { withoutViewState } from './viewState.ts';

/** The text of a flow file. The same project always gives the same text, with one node or edge a line. */
export function stringifyProject(project: Project): string {
  return fileText(project, { nodeText, edgeText });
}

interface LineWriters {
  nodeText: typeof nodeText;
  edgeText: typeof edgeText;
}

export function fileText(project: Project, writers: LineWriters): string {
  const flows = lines(
    project.flows.map((flow) => flowText(flow, writers)),
    '  ',
  );
  return `${block({ ...project, version: FORMAT_VERSION }, ['version', 'name', 'timeZone', 'locale', 'flows'], { flows }, '')}\n`;
}

function flowText(flow: Flow, writers: LineWriters): string {
  const indent = '      ';
  const lists = {
    nodes: lines(flow.nodes.map(writers.nodeText), indent),
    edges: lines(flow.edges.map(writers.edgeText), indent),
    tests: lines(
      (flow.tests ?? []).map((test) => inline(test)),
      indent,
    ),
  };
  const tests = flow.tests?.length ? flow.tests : undefined;
  return block({ ...flow, tests }, ['name', 'nodes', 'edges', 'tests'], lists, '    ');
}

export function nodeText(node: FlowNode): string {
  const position = node.position && {
    ...node.position,
    x: Math.round(node.position.x),
    y: Math.round(node.position.y),
  };
  const dataOrder = ['label', ...Object.keys(builtInTypes.get(node.type)?.data.shape ?? {})];
  const parts = { position: inline(position, ['x', 'y']), data: inline(node.data, dataOrder) };
  return `{ ${members(withoutViewState(node), ['id', 'type', 'position', 'data'], parts).join(', ')} }`;
}

export function edgeText(edge: Edge): string {
  const sourceHandle = exitOf(edge) === 'next' ? undefined : edge.sourceHandle;
  return inline({ ...withoutViewState(edge), sourceHandle }, ['id', 'source', 'sourceHandle', 'target']);
}

/** An object's `"key": value` texts: the known keys in their fixed order, then the others as they came. */
function members(object: object, order: string[], written: Record<string, string> = {}): string[] {
  const rank = (key: string): number => (order.includes(key) ? order.indexOf(key) : order.length);
  return Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .toSorted(([a], [b]) => rank(a) - rank(b))
    .map(
      ([key, value]) =>
        `${JSON.stringify(key)}: ${Object.hasOwn(written, key) ? written[key] : inline(value)}`,
    );
}

function block(object: object, order: string[], written: Record<string, string>, indent: string): string {
  const texts = members(withoutViewState(object), order, written);
  return `{\n${texts.map((text) => `${indent}  ${text}`).join(',\n')}\n${indent}}`;
}

function lines(items: string[], indent: string): string {
  return items.length === 0 ? '[]' : `[\n${indent}  ${items.join(`,\n${indent}  `)}\n${indent}]`;
}

function inline(value: unknown, order: string[] = []): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'null';
  if (Array.isArray(value)) return `[${value.map((item) => inline(item)).join(', ')}]`;
  const texts = members(value, order);
  return texts.length === 0 ? '{}' : `{ ${texts.join(', ')} }`;
}
