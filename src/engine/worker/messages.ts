import type { SerializedError } from '../../errors/SerializedError.ts';
import type { Effect } from '../../nodes/effects.ts';
import type { NodeShape } from '../../nodes/NodeShape.ts';
import type { ProjectPatch } from '../../project/patch.ts';
import type { Project } from '../../project/Project.ts';
import type { Job, Outcome } from '../Job.ts';
import type { JournalEntry } from '../journal/JournalledPort.ts';
import type { SecretEcho } from '../port/Port.ts';

export type ToWorker =
  /** `project` is omitted when it is the one that the worker already has. */
  | {
      kind: 'run';
      job: Omit<Job, 'project'>;
      project?: Project;
      capabilities: { nodes: NodeShape[]; locked: string[] };
      maxBusySeconds: number;
      sharedProgress: Float64Array;
    }
  /** Changes the worker's project ahead of a job. */
  | { kind: 'patch'; patch: ProjectPatch }
  | { kind: 'outcome'; value?: unknown; echoes?: SecretEcho[]; fault?: SerializedError }
  | { kind: 'stop'; fault: SerializedError };

/** Any message also shows that the worker is alive. */
export type FromWorker =
  | { kind: 'progress'; text: string; entry?: JournalEntry }
  | { kind: 'effect'; effect: Effect; nodeNumber: number }
  | { kind: 'ended'; outcome: Outcome };

/** A worker, whether of Node or of a browser. */
export interface Thread {
  post: (message: ToWorker) => void;
  /** `isReusable` means that its job finished cleanly, so a pool may keep it for another. */
  end: (isReusable?: boolean) => void;
}

export type Spawn = (onMessage: (message: FromWorker) => void, onCrash: (reason: unknown) => void) => Thread;
