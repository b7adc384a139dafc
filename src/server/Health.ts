import { SteplineError } from '../errors/SteplineError.ts';
import { logFault } from './log.ts';
import type { Queue } from './queue/Queue.ts';
import type { Storage } from './storage/Storage.ts';

const PATIENCE_MILLISECONDS = 4000;
/** Anyone may ask, and each probe is a commit. Further askers in the same second get the last result. */
const MOST_PROBES_A_SECOND = 20;

/** Finds out whether a run could be accepted and would be run, by trying what that takes. */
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

  /** Rejects with the part that fails. The cause goes to the log. */
  check(): Promise<void> {
    const second = Math.floor(Date.now() / 1000);
    if (second !== this.second) [this.second, this.probes] = [second, 0];
    if (!this.isProbing && this.probes++ < MOST_PROBES_A_SECOND) {
      this.isProbing = true;
      this.last = this.probe().finally(() => (this.isProbing = false));
    }
    return this.last;
  }

  private async probe(): Promise<void> {
    const { runs, retries } = this.storage;
    // A disk that is nearly full may take the probe, and still not the reply that a worker is trying to store.
    await demand(
      'database-unavailable',
      retries.failure ? Promise.reject(retries.failure) : runs.tryAdding(),
    );
    await demand('queue-unavailable', this.queue.check());
  }
}

async function demand(
  code: 'database-unavailable' | 'queue-unavailable',
  probe: Promise<void>,
): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(
      () => reject(new Error('The database does not answer in time.')),
      PATIENCE_MILLISECONDS,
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
