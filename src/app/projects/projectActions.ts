import { downloadFile, fileNameOf } from '../../ui/files.ts';
import { notify, notifyOfFailure } from '../notices.ts';
import type { Listing } from '../storage/database.ts';
import { deleteProject, textOf } from '../storage/projects.ts';

// Neither of these reads the project, so both work on one that is damaged.

export async function download({ id, name }: Listing): Promise<void> {
  downloadFile(fileNameOf(name, 'flow.json'), (await textOf(id)) ?? '');
}

export async function deleteWithUndo(listing: Listing): Promise<void> {
  const restore = await deleteProject(listing);
  notify({
    words: (text) => text('projects.deleted', { name: listing.name || text('projects.untitled') }),
    action: { label: 'command.undo', perform: () => void restore().catch(notifyOfFailure) },
  });
}
