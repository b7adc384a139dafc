import { useCallback } from 'react';
import { useNavigate } from 'react-router';
import { isRecording, parseRecording } from '../../engine/journal/recordingFile.ts';
import { checkFileSize } from '../../project/decode.ts';
import { parseProject } from '../../project/parse.ts';
import { paths } from '../paths.ts';
import { addProject, openProject } from '../storage/projects.ts';
import { notify } from './notices.ts';

/** Adds a flow file, a program or a recording's project as a new project and opens it, or says why not. */
export function useImport(): (file: File) => void {
  const navigate = useNavigate();
  return useCallback(
    (file) => {
      const add = async (): Promise<void> => {
        checkFileSize(file.size);
        const bytes = await file.arrayBuffer();
        const isProgram = /\.(m?js|fprg)$/i.test(file.name);
        const recording = !isProgram && isRecording(bytes) ? parseRecording(bytes) : undefined;
        const program = isProgram
          ? (await import('../../convert/importProgram.ts')).importProgram(file.name, bytes)
          : undefined;
        const id = await addProject(program ?? recording?.project ?? parseProject(bytes));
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
