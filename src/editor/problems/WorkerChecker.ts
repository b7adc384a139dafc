import type { Finding } from '../../analysis/check/Problem.ts';
import { isEnabled } from '../../nodes/plans.ts';
import { patchBetween } from '../../project/patch.ts';
import type { Project } from '../../project/Project.ts';
import type { EditorState } from '../store/Editor.ts';
import type { CheckRequest } from './checkWorker.ts';
// oxlint-disable-next-line import/default -- Vite makes a constructor of the module
import CheckWorker from './checkWorker.ts?worker';

/** Checks one project at a time in a worker. The embedded editor has that worker's whole script in this module. */
export class WorkerChecker {
  readonly #worker = new CheckWorker();
  #hasEnded = false;
  #sent: Project | undefined;
  #waiting: { resolve: (found: Finding[]) => void; reject: (reason: Error) => void } | undefined;

  constructor() {
    this.#worker.addEventListener('message', ({ data }: MessageEvent<Finding[]>) =>
      this.#waiting?.resolve(data),
    );
    this.#worker.addEventListener('messageerror', () => this.end());
    this.#worker.addEventListener('error', (event) => {
      // The page takes over, so this is not an error of the page's.
      event.preventDefault();
      this.end();
    });
  }

  /** Rejects if the worker does not load, crashes or is ended. */
  check({ project, types, capabilities }: EditorState): Promise<Finding[]> {
    const request: CheckRequest = {
      patch: patchBetween(this.#sent, project),
      // JSON leaves out `execute`, which cannot be posted.
      nodes: JSON.parse(JSON.stringify(capabilities.nodes ?? [])) as CheckRequest['nodes'],
      outsidePlan: [...types.keys()].filter((type) => !isEnabled(type, capabilities)),
    };
    this.#sent = project;
    return new Promise((resolve, reject) => {
      this.#waiting = { resolve, reject };
      if (this.#hasEnded) this.end();
      else this.#worker.postMessage(request);
    });
  }

  end(): void {
    this.#hasEnded = true;
    this.#worker.terminate();
    this.#waiting?.reject(new Error('The worker has ended.'));
  }
}
