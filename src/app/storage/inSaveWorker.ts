import { ProjectWorker } from '../../editor/store/ProjectWorker.ts';
import type { Project } from '../../project/Project.ts';
import type { SaveRequest } from './saveWorker.ts';
// oxlint-disable-next-line import/default -- Vite makes a constructor of the module
import SaveWorker from './saveWorker.ts?worker';

let worker: ProjectWorker<SaveRequest, unknown> | undefined;

export async function inSaveWorker(project: Project, request: SaveRequest): Promise<unknown> {
  try {
    return await (worker ??= new ProjectWorker(new SaveWorker())).ask(project, request);
  } catch (thrown) {
    worker = undefined;
    throw thrown;
  }
}
