import { ROW_PITCH } from '../../layout/geometry.ts';
import { isList, isPlainObject } from '../../expression/values.ts';
import { readProject } from '../../project/parse.ts';
import type { Position, Project } from '../../project/Project.ts';
import { listNotice, type Notice, type Words } from '../../ui/NoticeBar.tsx';

type Stored = Record<string, unknown>;

/**
 * Reads a file's parsed JSON, after mending what can be mended without the loss of a node or of anything typed.
 * The notice lists what was mended, if anything. For any other fault it throws the reader's error.
 */
export function mendProject(file: unknown): { project: Project; notice?: Notice } {
  if (!isPlainObject(file) || !isRecords(file.flows)) return { project: readProject(file) };
  const repairs: Words[] = [];
  const names = distinct(
    file.flows.map(({ name }, index) => name ?? (index === 0 ? 'main' : `flow${index + 1}`)),
    'flow',
    (from, to) => repairs.push((text) => text('mend.flowName', { from, to })),
  );
  const flows = file.flows.map((flow, index) => mendFlow(flow, names[index]!, repairs));
  if (repairs.length === 0) return { project: readProject(file) };
  return {
    project: readProject({ ...file, flows }),
    notice: listNotice((text) => text('mend.done'), repairs),
  };
}

const isRecords = (list: unknown): list is Stored[] => isList(list) && list.every(isPlainObject);

const isPosition = (value: unknown): value is Position =>
  isPlainObject(value) && Number.isFinite(value.x) && Number.isFinite(value.y);

/** The first of each name stays. A later one, and whatever is no text, gets a name that is free. */
function distinct(names: unknown[], stem: string, onRenamed: (from: string, to: string) => void): string[] {
  const taken = new Set(names.map(String));
  const seen = new Set<string>();
  let number = 0;
  return names.map((name) => {
    if (typeof name === 'string' && seen.size < seen.add(name).size) return name;
    let free: string;
    do free = `${stem}${++number}`;
    while (taken.has(free));
    onRenamed(String(name), free);
    return free;
  });
}

function mendFlow(stored: Stored, flow: string, repairs: Words[]): Stored {
  const storedEdges = stored.edges ?? [];
  if (!isRecords(stored.nodes) || !isRecords(storedEdges)) return stored;
  const ids = distinct(
    stored.nodes.map(({ id }) => id),
    'n',
    (_from, id) => repairs.push((text) => text('mend.id', { flow, id })),
  );
  let bottom = stored.nodes.reduce(
    (y, { position }) => (isPosition(position) ? Math.max(y, position.y) : y),
    0,
  );
  const nodes = stored.nodes.map((node, index) => {
    const id = ids[index]!;
    if (node.position === undefined || node.position === null || isPosition(node.position))
      return { ...node, id };
    repairs.push((text) => text('mend.position', { flow, id }));
    return { ...node, id, position: { x: 0, y: (bottom += ROW_PITCH) } };
  });
  // By the stored ids, so that a loose end is not taken for a node that has just been given that id.
  const present = new Set(stored.nodes.map(({ id }) => id).filter((id) => typeof id === 'string'));
  const isPresent = (id: unknown): boolean => typeof id === 'string' && present.has(id);
  const edges = storedEdges.filter(({ source, target }) => {
    if (isPresent(source) && isPresent(target)) return true;
    repairs.push((text) => text('mend.edge', { flow, source: String(source), target: String(target) }));
    return false;
  });
  return { ...stored, name: flow, nodes, edges };
}
