import type { Project } from './Project.ts';
import { stringifyProject } from './stringify.ts';

/** A project's text without positions and tests, for comparing whether two projects behave alike. */
export function logicOf({ version, flows }: Project): string {
  const bare = flows.map(({ name, nodes, edges }) => ({
    name,
    nodes: nodes.map(({ id, type, data }) => ({ id, type, data })),
    edges,
  }));
  return stringifyProject({ version, flows: bare });
}
