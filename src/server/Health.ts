import { SteplineError } from '../errors/SteplineError.ts';
import { logFault } from './log.ts';
import type { Queue } from './queue/Queue.ts';
import type { Storage } from './storage/Storage.ts';

const TIMEOUT_MILLISECONDS = 4000;
/** The route is public and each probe is a commit, so further requests in the same second get the last result. */
const MAX_PROBES_A_SECOND = 20;

/** The health check: tries the database write and the queue call that a real run needs. */
export class Health {
  private readonly storage: Storage;
  private readonly queue: Queue;
  private last: Promise<void> = Promise.resolve();
  private isProbing = false;
  private second = 0;
  private probes = 0;

  constructor(storage: Storage, queue: Queue) {
    this.storage = storage;
    this.queue = queue;
  }

  /** Rejects with an error that names the failing part, and logs the cause. */
  check(): Promise<void> {
    const second = Math.floor(Date.now() / 1000);
    if (second !== this.second) [this.second, this.probes] = [second, 0];
    if (!this.isProbing && this.probes++ < MAX_PROBES_A_SECOND) {
      this.isProbing = true;
      this.last = this.probe().finally(() => (this.isProbing = false));
    }
    return this.last;
  }

  private async probe(): Promise<void> {
    const { runs, retries } = this.storage;
    // A nearly full disk may accept the probe, but not the response that a worker is trying to store.
    await requireHealthy(
      'database-unavailable',
      retries.failure ? Promise.reject(retries.failure) : runs.tryAdding(),
    );
    await requireHealthy('queue-unavailable', this.queue.check());
  }
}

async function requireHealthy(
  code: 'database-unavailable' | 'queue-unavailable',
  probe: Promise<void>,
): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(
      () => reject(new Error('The database does not answer in time.')),
      TIMEOUT_MILLISECONDS,
    );
  });
  try {
    await Promise.race([probe, late]);
  } catch (thrown) {
    logFault('checking health', thrown);
    throw new SteplineError(code);
  } finally {
    clearTimeout(timer);
  }
}
