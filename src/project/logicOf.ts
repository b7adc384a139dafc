import { regionOf } from '../expression/Region.ts';
import type { Project } from './Project.ts';
import { stringifyProject } from './stringify.ts';

/** A project's text without positions and tests, for comparing whether two projects behave alike. */
export function logicOf(project: Project): string {
  const { version, flows } = project;
  const bare = flows.map(({ name, nodes, edges }) => ({
    name,
    nodes: nodes.map(({ id, type, data }) => ({ id, type, data })),
    edges,
  }));
  return stringifyProject({ version, ...regionOf(project), flows: bare });
}
