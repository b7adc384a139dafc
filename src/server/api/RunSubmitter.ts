import { once } from 'node:events';
import { prepare } from '../../engine/interpreter/execute.ts';
import { hasEnded } from '../../protocol/serverApi.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { withSortedKeys } from '../../expression/data.ts';
import { logFault } from '../log.ts';
import type { Service } from '../Service.ts';
import type { Revision } from '../storage/Projects.ts';
import type { RunRow } from '../storage/tables.ts';
import { countRuns } from '../storage/tallies.ts';
import { FastPath } from '../fastPath/FastPath.ts';

/** How long a request waits for its run. */
const TIMEOUT_MILLISECONDS = 10_000;
const FIRST_POLL_MILLISECONDS = 20;
const LONGEST_POLL_MILLISECONDS = 500;
const RECOUNT_MILLISECONDS = 100;

const canonicalJson = (inputs: string): string => JSON.stringify(JSON.parse(inputs), withSortedKeys);

/** Accepts new runs, by the fast path or the queue, and waits for them to end. */
export class RunSubmitter {
  private readonly service: Service;
  private readonly maxQueue: number;
  private readonly fastPath: FastPath;
  private queued: { at: number; count: Promise<number>; since: number } | undefined;

  constructor(service: Service, maxQueue: number) {
    this.service = service;
    this.maxQueue = maxQueue;
    this.fastPath = new FastPath(service.types);
  }

  /** Returns the run once it is on disk, or the earlier run with the same idempotency key. */
  async accept(fresh: RunRow, revision: Revision, isAwaited: boolean): Promise<RunRow> {
    const { storage, queue, types } = this.service;
    const earlier = await this.withSameKey(fresh);
    if (earlier) return earlier;
    const mayUseFastPath = isAwaited && !prepare(revision.parsed, types).analysis.waiting.has(fresh.flow);
    const fastResult = mayUseFastPath ? await this.fastPath.attempt(fresh, revision.parsed) : undefined;
    if (!fastResult) await this.reserveQueueSlot();
    const run = fastResult ? { ...fresh, ...fastResult.stored, due_at: null, ended_at: Date.now() } : fresh;
    if (!(await storage.runs.add(run, fastResult?.journal))) return (await this.withSameKey(fresh))!;
    if (run.due_at !== null) queue.push(run.id, run.due_at);
    return run;
  }

  /** Returns the run when it has ended, or as it is if it will not end soon. */
  async awaitEnd(first: RunRow): Promise<RunRow> {
    const { storage, worker, stopping } = this.service;
    const deadline = Date.now() + TIMEOUT_MILLISECONDS;
    const isSettled = ({ status, due_at }: RunRow): boolean =>
      hasEnded(status) || (status === 'waiting' && (due_at ?? Infinity) > deadline);
    let run = first;
    let pause = FIRST_POLL_MILLISECONDS;
    while (!isSettled(run) && Date.now() < deadline && !(stopping.aborted && run.status !== 'running')) {
      // A worker in this process emits an event when it is done. One in another process has to be polled.
      await once(worker.released, run.id, { signal: AbortSignal.timeout(pause) }).catch(() => undefined);
      pause = Math.min(Math.ceil(pause * 1.5), LONGEST_POLL_MILLISECONDS);
      // The run is stored, so an outage now must not look like a refusal.
      const found = storage.runs.find({ id: run.id });
      run = (await found.catch((thrown: unknown) => logFault('waiting for a run', thrown))) ?? run;
    }
    return run;
  }

  private async withSameKey({ request_key, inputs }: RunRow): Promise<RunRow | undefined> {
    const earlier = request_key === null ? undefined : await this.service.storage.runs.find({ request_key });
    if (earlier && canonicalJson(earlier.inputs) !== canonicalJson(inputs))
      throw new SteplineError('key-reused');
    return earlier;
  }

  private async reserveQueueSlot(): Promise<void> {
    if (!this.queued || Date.now() - this.queued.at > RECOUNT_MILLISECONDS) {
      const count = countRuns(this.service.storage.database, { status: 'queued' });
      this.queued = { at: Date.now(), count, since: 0 };
    }
    const { queued, maxQueue: limit } = this;
    if ((await queued.count) + queued.since >= limit) throw new SteplineError('queue-full', { limit });
    queued.since++;
  }
}
