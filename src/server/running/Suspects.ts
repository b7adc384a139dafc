import { once } from 'node:events';
import type { Lease } from '../storage/Lease.ts';

/** A run is a suspect once it has lost so many workers in a row. */
const SUSPECT_TAKEOVERS = 3;

/** A turn of a run that may be what ends its workers. Its methods only queue writes on the lease. */
export interface Suspect {
  /** The run begins to compute or to execute a host's node. If the process ends now, that counts against it. */
  startsWork: () => void;
  /** The run only waits, which cannot end a process. The next suspect may start. */
  startsWaiting: () => void;
  /** The run has got further, or its turn is over. The next suspect may start once `stored` has settled. */
  leaves: (stored?: Promise<unknown>) => void;
}

/**
 * Tells the run that ends its worker from the runs that the worker merely held.
 *
 * Every takeover adds one to a run's `takeovers`. A suspect takes that one off in advance for as long as it is
 * not at work, and suspects work one at a time. So the count goes on rising only for the run that was at work.
 */
export class Suspects {
  private line: Promise<unknown> = Promise.resolve();

  /** Resolves when the run may start. Gives nothing for a run that is no suspect. */
  async admit(lease: Lease, signal: AbortSignal): Promise<Suspect | undefined> {
    const { takeovers } = lease.run;
    if (takeovers < SUSPECT_TAKEOVERS) return undefined;
    // A failed write fails the later ones too, and is dealt with there.
    const store = (count: number): Promise<unknown> =>
      lease.write({ takeovers: count }).catch(() => undefined);
    await store(takeovers - 1);

    const ahead = this.line;
    let makeRoom: () => void;
    this.line = Promise.all([ahead, new Promise<void>((resolve) => (makeRoom = resolve))]).then(
      () => undefined,
    );
    if (!signal.aborted) await Promise.race([ahead, once(signal, 'abort')]);

    let hasLeft = false;
    const leaves: Suspect['leaves'] = (stored = Promise.resolve()) => {
      if (!hasLeft) stored.then(makeRoom, makeRoom);
      hasLeft = true;
    };
    return {
      startsWork() {
        if (!hasLeft) void store(takeovers);
      },
      startsWaiting() {
        if (!hasLeft) leaves(store(takeovers - 1));
      },
      leaves,
    };
  }
}
