import { inSlices } from '../../project/inSlices.ts';
import { patchBetween, smallPatchesBetween } from '../../project/patch.ts';
import type { Project } from '../../project/Project.ts';
import type { Spawn, Thread } from './messages.ts';

interface PooledWorker {
  thread: Thread;
  listeners: Parameters<Spawn>;
  /** The project that the worker already has, and has checked. */
  project?: Project;
}

export interface WorkerPool {
  spawn: Spawn;
  /** Brings a large project to the next job's worker a part at a time, so that the page does not stop for it. No job may start meanwhile. */
  preload: (project: Project) => Promise<void>;
  hasIdle: () => boolean;
  close: () => void;
}

/** Keeps up to `count` idle workers for later jobs. Starting one takes longer than most tests and replays do. */
export function workerPool(spawn: Spawn, count = 1): WorkerPool {
  const idle: PooledWorker[] = [];
  const close = (): void => {
    for (const { thread } of idle.splice(0)) thread.end();
  };
  const start = (listeners: Parameters<Spawn>): PooledWorker => {
    const worker: PooledWorker = {
      listeners,
      thread: spawn(
        (message) => worker.listeners[0](message),
        (reason) =>
          idle.includes(worker) ? idle.splice(idle.indexOf(worker), 1) : worker.listeners[1](reason),
      ),
    };
    return worker;
  };
  return {
    close,
    async preload(project) {
      if (idle.length === 0) idle.push(start([() => undefined, () => undefined]));
      const worker = idle.at(-1)!;
      await inSlices(smallPatchesBetween(worker.project, project), (patch) =>
        worker.thread.post({ kind: 'patch', patch }),
      );
      worker.project = project;
    },
    hasIdle: () => idle.length > 0,
    spawn(...listeners) {
      const worker = Object.assign(idle.pop() ?? start(listeners), { listeners });
      return {
        post(message) {
          if (message.kind !== 'run') return worker.thread.post(message);
          const [held, { project }] = [worker.project, message];
          if (held && project && held !== project)
            worker.thread.post({ kind: 'patch', patch: patchBetween(held, project) });
          worker.thread.post(held ? { ...message, project: undefined } : message);
          worker.project = project;
        },
        end(isReusable) {
          if (isReusable && idle.length < count) idle.push(worker);
          else worker.thread.end();
        },
      };
    },
  };
}
