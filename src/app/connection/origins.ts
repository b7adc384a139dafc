import { logicOf } from '../../project/logicOf.ts';
import type { Project } from '../../project/Project.ts';
import { addProject, openProject } from '../storage/projects.ts';

const KEY = 'stepline.origins';

/** The revision on the server that a project of this browser came from or was last published as. */
export interface Origin {
  slug: string;
  revision: number;
}

function origins(): Map<string, Origin> {
  try {
    return new Map(JSON.parse(localStorage.getItem(KEY) ?? '[]') as [string, Origin][]);
  } catch {
    return new Map();
  }
}

export function originOf(id: string): Origin | undefined {
  return origins().get(id);
}

export function noteOrigin(id: string, { slug, revision }: Origin): void {
  try {
    localStorage.setItem(KEY, JSON.stringify([...origins().set(id, { slug, revision })]));
  } catch {
    // Publishing then asks before it replaces.
  }
}

/** The id of a project in this browser that is this revision. One is added unless the user has it unchanged. */
export async function localCopyOf(project: Project, origin: Origin): Promise<string> {
  for (const [id, { slug, revision }] of origins()) {
    if (slug !== origin.slug || revision !== origin.revision) continue;
    // A copy that is damaged is as good as none.
    const session = await openProject(id).catch(() => undefined);
    if (session && logicOf(session.project) === logicOf(project)) return id;
  }
  const id = await addProject({ ...project, name: project.name || origin.slug });
  noteOrigin(id, origin);
  return id;
}
