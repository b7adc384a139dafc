import type { Project } from '../../project/Project.ts';

/** Whether two versions can differ in nothing but where their nodes stand. */
export function hasSameLogic(a: Project, b: Project): boolean {
  if (a.flows.length !== b.flows.length || a.timeZone !== b.timeZone || a.locale !== b.locale) return false;
  return a.flows.every((flow, index) => {
    const other = b.flows[index]!;
    if (flow === other) return true;
    if (flow.name !== other.name || flow.edges !== other.edges || flow.nodes.length !== other.nodes.length)
      return false;
    return flow.nodes.every(
      (node, at) => node.data === other.nodes[at]!.data && node.id === other.nodes[at]!.id,
    );
  });
}

const cache = new WeakMap<Project, WeakMap<Project, boolean>>();

/** Whether what was found out about one version of a project still holds for another. */
export function stillHolds(earlier: Project, project: Project): boolean {
  const known = cache.get(earlier) ?? new WeakMap<Project, boolean>();
  if (!known.has(project)) cache.set(earlier, known.set(project, hasSameLogic(earlier, project)));
  return known.get(project)!;
}

/** Whether a change of the store has changed the project's logic. */
export function changesLogic({ project }: { project: Project }, before: { project: Project }): boolean {
  return project !== before.project && !stillHolds(before.project, project);
}
