import { isLarge } from '../../editor/store/summaries.ts';
import type { Project } from '../../project/Project.ts';
import { stringifyProject } from '../../project/stringify.ts';
import { versionOf } from '../../project/versionOf.ts';
import { readText, summaryOf, watchProjects, writeStored } from './database.ts';
import type { ProjectStorage } from './ProjectStorage.ts';
import type { SaveRequest } from './saveWorker.ts';

// Writing out a large project, and handing its text to the database, would each stop the page for many frames.
// A worker does both. If that fails, the page does the work, and so meets the error itself if there is one.

async function offPage<Reply>(project: Project, request: SaveRequest): Promise<Reply | undefined> {
  try {
    return (await (await import('./inSaveWorker.ts')).inSaveWorker(project, request)) as Reply;
  } catch {
    return undefined;
  }
}

interface ProjectFile {
  content: string | Blob;
  version: string;
}

export async function fileOf(project: Project): Promise<ProjectFile> {
  const made = isLarge(project) && (await offPage<ProjectFile>(project, { kind: 'file' }));
  if (made) return made;
  const content = stringifyProject(project);
  return { content, version: versionOf(content) };
}

export function browserStorage(id: string): ProjectStorage {
  /** Each write is announced to this tab too, and reading a large text back only to find it unchanged takes long. */
  let awaitsOwnAnnouncement = false;
  async function write(
    content: string | Blob,
    base: string,
    project: Project,
  ): ReturnType<ProjectStorage['write']> {
    if (typeof content === 'string') return writeStored(summaryOf(id, project), content, base);
    awaitsOwnAnnouncement = true;
    const outcome = await offPage<'written' | 'conflict'>(project, { kind: 'store', id, content, base });
    if (outcome !== 'written') awaitsOwnAnnouncement = false;
    return outcome ?? write(stringifyProject(project), base, project);
  }
  return {
    key: id,
    read: () => readText(id),
    write,
    watch: (onChange) =>
      void watchProjects((changed) => {
        if (changed !== id) return;
        if (awaitsOwnAnnouncement) awaitsOwnAnnouncement = false;
        else onChange();
      }),
  };
}
