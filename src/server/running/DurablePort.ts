import type { JournalEntry } from '../../engine/journal/JournalledPort.ts';
import type { Port } from '../../engine/port/Port.ts';
import { limits } from '../../errors/limits.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { exactJson } from '../../expression/data.ts';
import type { Effect } from '../../nodes/effects.ts';
import type { Lease } from '../storage/Lease.ts';
import type { RunRow } from '../storage/tables.ts';
import type { QuarantinedTurn } from './Quarantine.ts';

/** A longer wait parks the run: it is stored, and releases its worker until it is due. */
const SHORT_WAIT_MILLISECONDS = 1000;
/**
 * After this long, a run goes to the back of the queue at its next effect, so that it cannot hold a worker for ever.
 */
const TURN_MILLISECONDS = 60_000;

const isOfEffect = ({ kind }: JournalEntry): boolean => kind !== 'clock' && kind !== 'output';

/** Wraps a run's port for one lease. It commits the journal before each effect, or stops the run there to park it. */
export class DurablePort {
  /** The effect before which the run was stopped, and at which it will resume. */
  parkedAt: Effect | undefined;
  private readonly lease: Lease;
  private readonly isDraining: () => boolean;
  private readonly quarantined: QuarantinedTurn | undefined;
  private unwritten: JournalEntry[] = [];
  private position: number;
  private effects: number;
  private bytes: number;
  private answer: string | null;
  private turnEnd: number | undefined;

  constructor(
    lease: Lease,
    past: { journal: JournalEntry[]; bytes: number },
    isDraining: () => boolean,
    quarantined?: QuarantinedTurn,
  ) {
    this.quarantined = quarantined;
    this.lease = lease;
    this.isDraining = isDraining;
    this.position = past.journal.length;
    this.effects = past.journal.filter(isOfEffect).length;
    this.bytes = past.bytes;
    this.answer = lease.run.answer;
  }

  readonly currentKey = (): string => `${this.lease.run.id}-${this.effects + 1}`;

  readonly onEntry = (entry: JournalEntry): void => {
    this.unwritten.push(entry);
    if (!isOfEffect(entry)) return;
    this.effects++;
    this.answer = null;
    // Not awaited, so that the run computes meanwhile. The next write comes after it, and fails with it.
    const stored = this.write({ in_effect: 0, answer: null, takeovers: 0 }).catch(() => undefined);
    this.quarantined?.release(stored);
  };

  /** Stores changes to the run together with the new journal entries. */
  write(changes: Partial<RunRow>): Promise<boolean> {
    if (this.unwritten.length === 0) return this.lease.write(changes);
    const part = { position: this.position, entries: exactJson(this.unwritten) };
    this.position += this.unwritten.length;
    this.bytes += Buffer.byteLength(part.entries);
    this.unwritten = [];
    return this.lease.write(changes, part);
  }

  around(live: Port): Port {
    return { now: live.now, perform: (effect) => this.perform(effect, live) };
  }

  private async perform(effect: Effect, live: Port): Promise<{ value: unknown }> {
    if (this.bytes > limits.journalBytes)
      throw new SteplineError('limit-journal', { limit: limits.journalBytes / 1e6 });
    if (effect.kind === 'ask' && this.answer !== null) return { value: JSON.parse(this.answer) };
    if (effect.kind === 'http' || effect.kind === 'wait') this.quarantined?.startsWaiting();
    if (this.parks(effect)) this.parkedAt = effect;
    if (this.parkedAt || !(await this.write({ in_effect: 1 }).catch(() => false)))
      throw new SteplineError('stopped');
    return live.perform(effect);
  }

  private parks(effect: Effect): boolean {
    const now = Date.now();
    this.turnEnd ??= now + TURN_MILLISECONDS;
    if (effect.kind === 'ask' || now > this.turnEnd || this.isDraining()) return true;
    return effect.kind === 'wait' && effect.until - now > SHORT_WAIT_MILLISECONDS;
  }
}
