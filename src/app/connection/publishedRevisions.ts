import { logicOf } from '../../project/logicOf.ts';
import type { Project } from '../../project/Project.ts';
import { addProject, openProject } from '../storage/projects.ts';

const KEY = 'stepline.origins';

/** The published revision that a local project was copied from, or was last published as. */
export interface PublishedRevision {
  slug: string;
  revision: number;
}

function readAll(): Map<string, PublishedRevision> {
  try {
    return new Map(JSON.parse(localStorage.getItem(KEY) ?? '[]') as [string, PublishedRevision][]);
  } catch {
    return new Map();
  }
}

export function publishedRevisionOf(id: string): PublishedRevision | undefined {
  return readAll().get(id);
}

export function rememberPublishedRevision(id: string, { slug, revision }: PublishedRevision): void {
  try {
    localStorage.setItem(KEY, JSON.stringify([...readAll().set(id, { slug, revision })]));
  } catch {
    // Without storage, publishing asks before it replaces the server's revision.
  }
}

/** The id of a local copy of this revision. A new copy is added unless an unchanged one exists. */
export async function localCopyOf(project: Project, published: PublishedRevision): Promise<string> {
  for (const [id, { slug, revision }] of readAll()) {
    if (slug !== published.slug || revision !== published.revision) continue;
    // A damaged copy is skipped.
    const session = await openProject(id).catch(() => undefined);
    if (session && logicOf(session.project) === logicOf(project)) return id;
  }
  const id = await addProject({ ...project, name: project.name || published.slug });
  rememberPublishedRevision(id, published);
  return id;
}
