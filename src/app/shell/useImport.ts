import { useCallback } from 'react';
import { useNavigate } from 'react-router';
import { checkFileSize } from '../../project/decode.ts';
import { parseProject } from '../../project/parse.ts';
import { paths } from '../paths.ts';
import { addProject } from '../storage/projects.ts';
import { notify } from './notices.ts';

/** Adds a file as a new project and opens it, or says why not. */
export function useImport(): (file: File) => void {
  const navigate = useNavigate();
  return useCallback(
    (file) => {
      const add = async (): Promise<void> => {
        checkFileSize(file.size);
        const id = await addProject(parseProject(await file.arrayBuffer()));
        notify();
        await navigate(paths.project(id));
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
