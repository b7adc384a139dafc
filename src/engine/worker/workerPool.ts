import type { Project } from '../../project/Project.ts';
import type { Spawn, Thread } from './messages.ts';

interface Kept {
  thread: Thread;
  listeners: Parameters<Spawn>;
  /** What the worker holds, and has checked. */
  project?: Project;
}

export interface WorkerPool {
  spawn: Spawn;
  hasIdle: () => boolean;
  close: () => void;
}

/** Keeps up to `count` sound workers for later jobs. Starting one takes longer than most tests and replays do. */
export function workerPool(spawn: Spawn, count = 1): WorkerPool {
  const idle: Kept[] = [];
  const close = (): void => {
    for (const { thread } of idle.splice(0)) thread.end();
  };
  const start = (listeners: Parameters<Spawn>): Kept => {
    const kept: Kept = {
      listeners,
      thread: spawn(
        (message) => kept.listeners[0](message),
        (reason) => (idle.includes(kept) ? idle.splice(idle.indexOf(kept), 1) : kept.listeners[1](reason)),
      ),
    };
    return kept;
  };
  return {
    close,
    hasIdle: () => idle.length > 0,
    spawn(...listeners) {
      const kept = Object.assign(idle.pop() ?? start(listeners), { listeners });
      return {
        post(message) {
          if (message.kind !== 'run') return kept.thread.post(message);
          kept.thread.post(message.project === kept.project ? { ...message, project: undefined } : message);
          kept.project = message.project;
        },
        end(isSound) {
          if (isSound && idle.length < count) idle.push(kept);
          else kept.thread.end();
        },
      };
    },
  };
}
