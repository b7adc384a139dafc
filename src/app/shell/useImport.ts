import { useCallback } from 'react';
import { useNavigate } from 'react-router';
import { SteplineError } from '../../errors/SteplineError.ts';
import type { Project } from '../../project/Project.ts';
import { paths } from '../paths.ts';
import { askToPersist } from '../storage/persistence.ts';
import { addProject, FILE_ID, openProject } from '../storage/projects.ts';
import { notify } from '../notices.ts';

/**
 * Whether a recording is of the file being edited. It then opens there, so that a fix goes into the file, not a
 * copy.
 */
async function isOfEditedFile({ name, flows }: Project): Promise<boolean> {
  if (!location.pathname.startsWith(paths.project(FILE_ID))) return false;
  const own = (await openProject(FILE_ID))?.project;
  return own !== undefined && own.name === name && own.flows[0]?.name === flows[0]?.name;
}

/**
 * Imports a file. A flow file, a program or a recording's project is added and opened; a backup is restored. A
 * failure is shown as a notice.
 */
export function useImport(): (file: File) => void {
  const navigate = useNavigate();
  return useCallback(
    (file) => {
      const add = async (): Promise<void> => {
        const { project, recording } = await (
          await import('../../editor/files/readChosenFile.ts')
        ).readChosenFile(file);
        const id = recording && (await isOfEditedFile(project)) ? FILE_ID : await addProject(project);
        askToPersist();
        notify();
        await navigate(paths.project(id));
        if (!recording) return;
        const { openRecording } = await import('../../editor/debugger/debugActions.ts');
        await openRecording((await openProject(id))!.editor, recording);
      };
      const restore = async (failure: unknown): Promise<void> => {
        const mayBeBackup =
          failure instanceof SteplineError && ['file-foreign', 'limit-file'].includes(failure.code);
        if (!mayBeBackup) throw failure;
        const { readBackup, restoreBackup } = await import('../storage/backup.ts');
        const backup = await readBackup(file);
        if (!backup) throw failure;
        const counts = await restoreBackup(backup);
        askToPersist();
        notify({ words: (text) => text('projects.restored', counts), isLasting: true });
        await navigate(paths.projects);
      };
      add()
        .catch(restore)
        .catch((thrown: unknown) =>
          notify({
            words: (text) => text('app.importFailed', { file: file.name, reason: text.thrown(thrown) }),
            isError: true,
          }),
        );
    },
    [navigate],
  );
}
