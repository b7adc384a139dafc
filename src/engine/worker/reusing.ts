import type { Project } from '../../project/Project.ts';
import type { Spawn, Thread } from './messages.ts';

interface Kept {
  thread: Thread;
  listeners: Parameters<Spawn>;
  /** What the worker holds, and has checked. */
  project?: Project;
}

/** Keeps a sound worker for the next job. Starting one takes longer than most tests and replays do. */
export function reusing(spawn: Spawn): { spawn: Spawn; close: () => void } {
  let idle: Kept | undefined;
  const close = (): void => {
    idle?.thread.end();
    idle = undefined;
  };
  const start = (listeners: Parameters<Spawn>): Kept => {
    const kept: Kept = {
      listeners,
      thread: spawn(
        (message) => kept.listeners[0](message),
        (reason) => kept.listeners[1](reason),
      ),
    };
    return kept;
  };
  return {
    close,
    spawn(...listeners) {
      const kept = Object.assign(idle ?? start(listeners), { listeners });
      idle = undefined;
      return {
        post(message) {
          if (message.kind !== 'run') return kept.thread.post(message);
          kept.thread.post(message.project === kept.project ? { ...message, project: undefined } : message);
          kept.project = message.project;
        },
        end(isSound) {
          if (!isSound) return kept.thread.end();
          close();
          idle = kept;
        },
      };
    },
  };
}
