import { downloadFile, fileNameOf } from '../../ui/files.ts';
import { notify, notifyOfFailure } from '../notices.ts';
import type { ProjectSummary } from '../storage/database.ts';
import { deleteProject, textOf } from '../storage/projects.ts';

// Neither of these parses the project, so both work on a damaged one.

export async function download({ id, name }: ProjectSummary): Promise<void> {
  downloadFile(fileNameOf(name, 'flow.json'), (await textOf(id)) ?? '');
}

export async function deleteWithUndo(summary: ProjectSummary): Promise<void> {
  const restore = await deleteProject(summary);
  notify({
    words: (text) => text('projects.deleted', { name: summary.name || text('projects.untitled') }),
    action: { label: 'command.undo', perform: () => void restore().catch(notifyOfFailure) },
  });
}
