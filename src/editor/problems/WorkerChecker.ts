import { isEnabled } from '../../nodes/plans.ts';
import type { EditorState } from '../store/Editor.ts';
import { ProjectWorker } from '../store/ProjectWorker.ts';
import type { CheckReport } from './checkReport.ts';
import type { CheckRequest } from './checkWorker.ts';
// oxlint-disable-next-line import/default -- Vite makes a constructor of the module
import CheckWorker from './checkWorker.ts?worker';

/** Checks one project at a time in a worker. The embedded editor has that worker's whole script in this module. */
export class WorkerChecker extends ProjectWorker<CheckRequest, CheckReport> {
  constructor() {
    super(new CheckWorker());
  }

  check({ project, types, capabilities }: EditorState): Promise<CheckReport> {
    return this.ask(project, {
      // JSON leaves out `execute`, which cannot be posted.
      nodes: JSON.parse(JSON.stringify(capabilities.nodes ?? [])) as CheckRequest['nodes'],
      outsidePlan: [...types.keys()].filter((type) => !isEnabled(type, capabilities)),
    });
  }
}
