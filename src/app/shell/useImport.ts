import { useCallback } from 'react';
import { useNavigate } from 'react-router';
import { paths } from '../paths.ts';
import { addProject, openProject } from '../storage/projects.ts';
import { notify } from './notices.ts';

/** Adds a flow file, a program or a recording's project as a new project and opens it, or says why not. */
export function useImport(): (file: File) => void {
  const navigate = useNavigate();
  return useCallback(
    (file) => {
      const add = async (): Promise<void> => {
        const { project, recording } = await (
          await import('../../editor/exporting/readChosenFile.ts')
        ).readChosenFile(file);
        const id = await addProject(project);
        notify();
        await navigate(paths.project(id));
        if (!recording) return;
        const { openRecording } = await import('../../editor/debugger/debugActions.ts');
        await openRecording((await openProject(id))!.editor, recording);
      };
      add().catch((thrown: unknown) =>
        notify({
          words: (text) => text('app.importFailed', { file: file.name, reason: text.thrown(thrown) }),
          isError: true,
        }),
      );
    },
    [navigate],
  );
}
