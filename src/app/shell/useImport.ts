import { useCallback } from 'react';
import { useNavigate } from 'react-router';
import { SteplineError } from '../../errors/SteplineError.ts';
import type { Project } from '../../project/Project.ts';
import { paths } from '../paths.ts';
import { askToPersist } from '../storage/persistence.ts';
import { addProject, FILE_ID, openProject } from '../storage/projects.ts';
import { notify } from '../notices.ts';

/** A fix that is found in a recording of the file's own project belongs in that file, not in a copy. */
async function isOfEditedFile({ name, flows }: Project): Promise<boolean> {
  if (!location.pathname.startsWith(paths.project(FILE_ID))) return false;
  const own = (await openProject(FILE_ID))?.project;
  return own !== undefined && own.name === name && own.flows[0]?.name === flows[0]?.name;
}

/** Adds a flow file, a program or a recording's project as a new project and opens it, or all the projects of a backup, or says why not. */
export function useImport(): (file: File) => void {
  const navigate = useNavigate();
  return useCallback(
    (file) => {
      const add = async (): Promise<void> => {
        const { project, recording } = await (
          await import('../../editor/exporting/readChosenFile.ts')
        ).readChosenFile(file);
        const id = recording && (await isOfEditedFile(project)) ? FILE_ID : await addProject(project);
        askToPersist();
        notify();
        await navigate(paths.project(id));
        if (!recording) return;
        const { openRecording } = await import('../../editor/debugger/debugActions.ts');
        await openRecording((await openProject(id))!.editor, recording);
      };
      const restore = async (refusal: unknown): Promise<void> => {
        const mayBeBackup =
          refusal instanceof SteplineError && ['file-foreign', 'limit-file'].includes(refusal.code);
        if (!mayBeBackup) throw refusal;
        const { readBackup, restoreBackup } = await import('../storage/backup.ts');
        const backup = await readBackup(file);
        if (!backup) throw refusal;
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
