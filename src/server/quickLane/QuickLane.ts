import { LRUCache } from 'lru-cache';
import { describeTypes } from '../../nodes/defineNode.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import type { Project } from '../../project/Project.ts';
import type { StoredOutcome } from '../storage/runRows.ts';
import type { RunRow } from '../storage/tables.ts';
import { Sandbox } from '../../host/sandbox/Sandbox.ts';

const BATCH_MILLISECONDS = 1000;
/** How long the flows of a batch that hung or crashed stay out of the lane. */
const BARRED_MILLISECONDS = 60_000;
const WARM_REVISIONS = 200;

export interface QuickJob extends Pick<RunRow, 'flow' | 'inputs' | 'seed'> {
  revision: string;
}

export interface QuickBatch {
  added: [revision: string, project: Project][];
  jobs: QuickJob[];
  /** The revisions to forget after these jobs. */
  dropped: string[];
}

export interface QuickResult {
  stored: StoredOutcome;
  journal: string | undefined;
}

type Results = (QuickResult | undefined)[];

interface Attempt {
  job: QuickJob;
  project: Project;
  resolve: (result?: QuickResult) => void;
}

const nameOf = ({ revision, flow }: QuickJob): string => `${revision}/${flow}`;

/**
 * Tries flows that never wait, many to a message, in one sandbox. Such a run has no effect on the world, so it
 * need be stored only once it has ended, and one that is not over in a moment can simply be dropped and queued.
 */
export class QuickLane {
  private readonly types: NodeTypes;
  private readonly barred = new LRUCache<string, true>({ max: 1000, ttl: BARRED_MILLISECONDS });
  private readonly warm = new Set<string>();
  private worker: Sandbox<Results>;
  private waiting: Attempt[] = [];
  private sent: Attempt[] = [];
  private isDue = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(types: NodeTypes) {
    this.types = types;
    this.worker = this.start();
  }

  /** Gives nothing for a run that has to go through the queue. */
  attempt(run: RunRow, project: Project): Promise<QuickResult | undefined> {
    const job = {
      revision: `${run.project}/${run.revision}`,
      flow: run.flow,
      inputs: run.inputs,
      seed: run.seed,
    };
    return new Promise((resolve) => {
      if (this.barred.has(nameOf(job))) return resolve(undefined);
      this.waiting.push({ job, project, resolve });
      if (!this.isDue) setImmediate(() => this.send());
      this.isDue = true;
    });
  }

  private start(): Sandbox<Results> {
    const worker = new Sandbox<Results>('quickWorker.js', describeTypes(this.types));
    worker.onMessage = (results) => this.settle(results);
    worker.onCrash = () => this.sent.length > 0 && this.restart();
    return worker;
  }

  private send(): void {
    this.isDue = this.waiting.length > 0;
    if (!this.isDue) return;
    [this.sent, this.waiting] = [this.waiting, []];
    const added: QuickBatch['added'] = [];
    for (const { job, project } of this.sent) {
      if (!this.warm.has(job.revision)) added.push([job.revision, project]);
      this.warm.add(job.revision);
    }
    const dropped = [...this.warm].slice(0, -WARM_REVISIONS);
    for (const revision of dropped) this.warm.delete(revision);
    this.worker.post({ added, jobs: this.sent.map(({ job }) => job), dropped } satisfies QuickBatch);
    this.timer = setTimeout(() => this.restart(), BATCH_MILLISECONDS);
  }

  private settle(results: Results): void {
    clearTimeout(this.timer);
    this.sent.splice(0).forEach(({ resolve }, index) => resolve(results[index]));
    this.send();
  }

  private restart(): void {
    for (const { job } of this.sent) this.barred.set(nameOf(job), true);
    this.worker.end();
    this.warm.clear();
    this.worker = this.start();
    for (const { resolve } of this.waiting.splice(0)) resolve(undefined);
    this.settle([]);
  }
}
