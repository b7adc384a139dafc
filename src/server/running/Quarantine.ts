import { once } from 'node:events';
import type { Lease } from '../storage/Lease.ts';

/** A run is quarantined once this many of its workers have died in a row. */
const QUARANTINE_TAKEOVERS = 3;

/** One turn of a run that may be crashing its workers. Its methods only queue writes on the lease. */
export interface QuarantinedTurn {
  /** The run starts to compute or to execute a host's node. A crash from now on counts against it. */
  startsWork: () => void;
  /** The run is only waiting, which cannot crash a process. The next quarantined run may start. */
  startsWaiting: () => void;
  /** The run has made progress, or its turn is over. The next quarantined run may start once `stored` has settled. */
  release: (stored?: Promise<unknown>) => void;
}

/**
 * Tells a run that crashes its worker from the other runs that the worker held. Every takeover adds one to a run's
 * `takeovers`. Quarantined runs execute one at a time, and each subtracts that one in advance while it is not
 * executing. So the count keeps rising only for the run that was executing at the crash.
 */
export class Quarantine {
  private previousTurns: Promise<unknown> = Promise.resolve();

  /** Resolves when the run may start, with undefined if it needs no quarantine. */
  async admit(lease: Lease, signal: AbortSignal): Promise<QuarantinedTurn | undefined> {
    const { takeovers } = lease.run;
    if (takeovers < QUARANTINE_TAKEOVERS) return undefined;
    // A failed write fails the later ones too, and is dealt with there.
    const store = (count: number): Promise<unknown> =>
      lease.write({ takeovers: count }).catch(() => undefined);
    await store(takeovers - 1);

    const ahead = this.previousTurns;
    let makeRoom: () => void;
    this.previousTurns = Promise.all([ahead, new Promise<void>((resolve) => (makeRoom = resolve))]).then(
      () => undefined,
    );
    if (!signal.aborted) await Promise.race([ahead, once(signal, 'abort')]);

    let hasLeft = false;
    const release: QuarantinedTurn['release'] = (stored = Promise.resolve()) => {
      if (!hasLeft) stored.then(makeRoom, makeRoom);
      hasLeft = true;
    };
    return {
      startsWork() {
        if (!hasLeft) void store(takeovers);
      },
      startsWaiting() {
        if (!hasLeft) release(store(takeovers - 1));
      },
      release,
    };
  }
}
