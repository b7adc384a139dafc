import { SteplineError } from '../../errors/SteplineError.ts';
import { copyData } from '../../expression/data.ts';
import type { Effect, Question } from '../../nodes/effects.ts';
import { Digest, digestOf } from '../../project/Digest.ts';
import { deserializeError, serializeError, type SerializedError } from '../../errors/SerializedError.ts';
import type { SecretEcho, Port } from '../port/Port.ts';

/** A journal entry: something that the outside world gave a run, or a digest with which a replay checks its output. */
export type JournalEntry =
  /** The clock returned `time` from its `reading`th read on, counting from 1. */
  | { kind: 'clock'; reading: number; time: number }
  /** `request` is a digest of what was asked for. */
  | { kind: Effect['kind']; request: string; value?: unknown; echoes?: SecretEcho[]; fault?: SerializedError }
  /** A digest of all output so far. */
  | { kind: 'output'; digest: string };

/** An output digest is journalled after each of the first writes, then ever more rarely, to keep the journal small. */
const WRITES_ALWAYS_DIGESTED = 100;
const DIGEST_SPACING = 1.1;

/** The part of a run that has already happened. */
export interface Past {
  journal: JournalEntry[];
  /** The journal covers this many steps. After them, the run is live. */
  steps: number;
  /**
   * For a run resumed from storage, whose step count is unknown. `end` goes live as soon as the journal is used
   * up; `effect`, for a run that had already reached its next effect, goes live only at that effect.
   */
  liveFrom?: 'end' | 'effect';
}

export function requestDigest(effect: Effect): string {
  return digestOf(JSON.stringify({ ...effect, refusal: undefined }));
}

interface JournalSettings {
  live: Port;
  past: Past;
  steps: () => number;
  onEntry: (entry: JournalEntry) => void;
  onAnswer?: (question: Question, answer: string) => void;
}

/** A port that replays the journal while it lasts, then uses the live port and journals what it returns. */
export class JournalledPort implements Port {
  readonly output = new Digest();
  time: number | undefined;
  private readonly settings: JournalSettings;
  private cursor = 0;
  private readings = 0;
  private writes = 0;
  private nextDigestAt = 1;
  private isResumed = false;

  constructor(settings: JournalSettings) {
    this.settings = settings;
  }

  get isLive(): boolean {
    const { steps, liveFrom } = this.settings.past;
    return this.isResumed || (liveFrom === 'end' && !this.hasUnreadEntries) || this.settings.steps() > steps;
  }

  /** Whether a replay has left some of the journal unread. */
  get hasUnreadEntries(): boolean {
    return this.cursor < this.settings.past.journal.length;
  }

  now(): number {
    const reading = ++this.readings;
    if (this.isLive) {
      const time = this.settings.live.now();
      if (time !== this.time) this.settings.onEntry({ kind: 'clock', reading, time });
      return (this.time = time);
    }
    const entry = this.settings.past.journal[this.cursor];
    if (entry?.kind === 'clock' && entry.reading === reading)
      [this.time, this.cursor] = [entry.time, this.cursor + 1];
    if (this.time === undefined) throw this.mismatch('replay-effect');
    return this.time;
  }

  async perform(effect: Effect): Promise<{ value: unknown }> {
    const request = requestDigest(effect);
    this.isResumed = this.settings.past.liveFrom !== undefined && !this.hasUnreadEntries;
    const entry = this.isLive
      ? await this.performLive(effect, request)
      : this.settings.past.journal[this.cursor++];
    if (entry?.kind !== effect.kind || entry.request !== request) throw this.mismatch('replay-effect');
    // Copies, because a run may change what it is given, and the journal must stay as it is.
    if (entry.fault) throw deserializeError(copyData(entry.fault) as SerializedError);
    if (effect.kind === 'ask') this.settings.onAnswer?.(effect.question, String(entry.value));
    return { value: copyData(entry.value) };
  }

  /**
   * Adds text to the output digest. At intervals the digest is journalled or, in a replay, compared with the
   * journal's.
   */
  onWrite(text: string): void {
    this.output.add(text);
    if (++this.writes < this.nextDigestAt) return;
    this.nextDigestAt =
      this.writes < WRITES_ALWAYS_DIGESTED ? this.writes + 1 : Math.ceil(this.writes * DIGEST_SPACING);
    const digest = this.output.toString();
    if (this.isLive) return this.settings.onEntry({ kind: 'output', digest });
    const entry = this.settings.past.journal[this.cursor++];
    if (entry?.kind !== 'output' || entry.digest !== digest) throw this.mismatch('replay-output');
  }

  private async performLive(effect: Effect, request: string): Promise<JournalEntry> {
    const outcome = await this.settings.live
      .perform(effect)
      .catch((thrown: unknown) => ({ fault: serializeError(thrown) }));
    // A stop or a time limit is not the effect's result, so it is not journalled.
    if ('fault' in outcome && ['stopped', 'limit-time'].includes(outcome.fault.code))
      throw deserializeError(outcome.fault);
    const entry = { kind: effect.kind, request, ...outcome };
    this.settings.onEntry(entry);
    return entry;
  }

  private mismatch(code: 'replay-effect' | 'replay-output'): SteplineError {
    return new SteplineError(code, { step: this.settings.steps() });
  }
}
