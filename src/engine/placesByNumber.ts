import type { Project } from '../project/Project.ts';

/** The place of each node, at the index by which a run numbers it. */
export function placesByNumber({ flows }: Project): { flow: string; node: string }[] {
  return flows.flatMap(({ name, nodes }) => nodes.map(({ id }) => ({ flow: name, node: id })));
}
