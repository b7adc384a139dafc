import { inSlices } from '../../project/inSlices.ts';
import { patched, smallPatchesBetween, type ProjectPatch } from '../../project/patch.ts';
import type { Project } from '../../project/Project.ts';

type Message<Request> = { patch: ProjectPatch } | { request: Request };

/** A worker that keeps a copy of a project, and answers one request about it at a time. */
export class ProjectWorker<Request, Reply> {
  readonly #worker: Worker;
  #hasEnded = false;
  #sent: Project | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #waiting: { resolve: (reply: Reply) => void; reject: (reason: Error) => void } | undefined;

  constructor(worker: Worker) {
    this.#worker = worker;
    worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => this.#waiting?.resolve(data));
    worker.addEventListener('messageerror', () => this.end());
    worker.addEventListener('error', (event) => {
      // The page takes over, so this is not an error of the page's.
      event.preventDefault();
      this.end();
    });
  }

  /** Rejects if the worker does not load, crashes or is ended. */
  ask(project: Project, request: Request): Promise<Reply> {
    return (this.#queue = this.#queue.then(async () => {
      await inSlices(smallPatchesBetween(this.#sent, project), (patch) => this.#post({ patch }));
      this.#sent = project;
      return new Promise<Reply>((resolve, reject) => {
        this.#waiting = { resolve, reject };
        if (this.#hasEnded) this.end();
        else this.#post({ request });
      });
    })) as Promise<Reply>;
  }

  end(): void {
    this.#hasEnded = true;
    this.#worker.terminate();
    this.#waiting?.reject(new Error('The worker has ended.'));
  }

  #post(message: Message<Request>): void {
    this.#worker.postMessage(message);
  }
}

/** The worker's side of a `ProjectWorker`. */
export function answerAboutProject<Request>(answer: (project: Project, request: Request) => unknown): void {
  let project: Project | undefined;
  self.addEventListener('message', ({ data }: MessageEvent<Message<Request>>) => {
    if ('patch' in data) project = patched(project, data.patch);
    else
      Promise.resolve(answer(project!, data.request)).then((reply) => self.postMessage(reply), reportError);
  });
}
