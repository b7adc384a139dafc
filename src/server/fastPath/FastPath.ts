import { LRUCache } from 'lru-cache';
import { describeTypes } from '../../nodes/defineNode.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import type { Project } from '../../project/Project.ts';
import type { StoredOutcome } from '../storage/runRows.ts';
import type { RunRow } from '../storage/tables.ts';
import { Sandbox } from '../../host/sandbox/Sandbox.ts';

const BATCH_MILLISECONDS = 1000;
/** How long the flows of a batch that hung or crashed are kept off the fast path. */
const EXCLUDED_MILLISECONDS = 60_000;
const CACHED_REVISIONS = 200;

export interface FastPathJob extends Pick<RunRow, 'flow' | 'inputs' | 'seed'> {
  revision: string;
}

export interface FastPathBatch {
  added: [revision: string, project: Project][];
  jobs: FastPathJob[];
  /** The revisions to forget after these jobs. */
  dropped: string[];
}

export interface FastPathResult {
  stored: StoredOutcome;
  journal: string | undefined;
}

type Results = (FastPathResult | undefined)[];

interface Attempt {
  job: FastPathJob;
  project: Project;
  resolve: (result?: FastPathResult) => void;
}

const nameOf = ({ revision, flow }: FastPathJob): string => `${revision}/${flow}`;

/**
 * Runs flows that never wait without the queue, in batches, in one sandbox. Such a run has no side effects, so it is
 * stored only once it has ended, and one that does not end quickly can be dropped and queued.
 */
export class FastPath {
  private readonly types: NodeTypes;
  private readonly excluded = new LRUCache<string, true>({ max: 1000, ttl: EXCLUDED_MILLISECONDS });
  private readonly cachedRevisions = new Set<string>();
  private worker: Sandbox<Results>;
  private waiting: Attempt[] = [];
  private sent: Attempt[] = [];
  private isDue = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(types: NodeTypes) {
    this.types = types;
    this.worker = this.start();
  }

  /** Resolves with undefined for a run that must go through the queue. */
  attempt(run: RunRow, project: Project): Promise<FastPathResult | undefined> {
    const job = {
      revision: `${run.project}/${run.revision}`,
      flow: run.flow,
      inputs: run.inputs,
      seed: run.seed,
    };
    return new Promise((resolve) => {
      if (this.excluded.has(nameOf(job))) return resolve(undefined);
      this.waiting.push({ job, project, resolve });
      if (!this.isDue) setImmediate(() => this.send());
      this.isDue = true;
    });
  }

  private start(): Sandbox<Results> {
    const worker = new Sandbox<Results>('fastPathWorker.js', describeTypes(this.types));
    worker.onMessage = (results) => this.settle(results);
    worker.onCrash = () => this.sent.length > 0 && this.restart();
    return worker;
  }

  private send(): void {
    this.isDue = this.waiting.length > 0;
    if (!this.isDue) return;
    [this.sent, this.waiting] = [this.waiting, []];
    const added: FastPathBatch['added'] = [];
    for (const { job, project } of this.sent) {
      if (!this.cachedRevisions.has(job.revision)) added.push([job.revision, project]);
      this.cachedRevisions.add(job.revision);
    }
    const dropped = [...this.cachedRevisions].slice(0, -CACHED_REVISIONS);
    for (const revision of dropped) this.cachedRevisions.delete(revision);
    this.worker.post({ added, jobs: this.sent.map(({ job }) => job), dropped } satisfies FastPathBatch);
    this.timer = setTimeout(() => this.restart(), BATCH_MILLISECONDS);
  }

  private settle(results: Results): void {
    clearTimeout(this.timer);
    this.sent.splice(0).forEach(({ resolve }, index) => resolve(results[index]));
    this.send();
  }

  private restart(): void {
    for (const { job } of this.sent) this.excluded.set(nameOf(job), true);
    this.worker.end();
    this.cachedRevisions.clear();
    this.worker = this.start();
    for (const { resolve } of this.waiting.splice(0)) resolve(undefined);
    this.settle([]);
  }
}
