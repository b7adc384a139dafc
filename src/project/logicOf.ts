import type { Project } from './Project.ts';
import { stringifyProject } from './stringify.ts';

/** What a project does, without its looks and its tests, as a text to compare. */
export function logicOf({ version, flows }: Project): string {
  const bare = flows.map(({ name, nodes, edges }) => ({
    name,
    nodes: nodes.map(({ id, type, data }) => ({ id, type, data })),
    edges,
  }));
  return stringifyProject({ version, flows: bare });
}
