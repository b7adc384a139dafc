import { SteplineError } from '../../errors/SteplineError.ts';
import { copyData } from '../../expression/data.ts';
import type { Effect, Question } from '../../nodes/effects.ts';
import { Digest, digestOf } from '../../project/Digest.ts';
import { deserializeError, serializeError, type SerializedError } from '../../errors/SerializedError.ts';
import type { SecretEcho, Port } from '../port/Port.ts';

/** What the outside world gave a run, in order, with marks by which a replay knows that it is the same run. */
export type Entry =
  /** From this reading on, counted from 1, the clock gave `time`. */
  | { kind: 'clock'; reading: number; time: number }
  /** `request` is a digest of what was asked for. */
  | { kind: Effect['kind']; request: string; value?: unknown; echoes?: SecretEcho[]; fault?: SerializedError }
  /** A digest of all output so far. */
  | { kind: 'output'; digest: string };

/** Each of the first writes gets a mark. Later ones get ever fewer, so that the journal does not follow the output. */
const MARKED_WRITES = 100;
const MARK_SPACING = 1.1;

/** The part of a run that has already happened. */
export interface Past {
  journal: Entry[];
  /** The journal covers the run up to the moment after this many steps. Beyond that, the run is live. */
  steps: number;
  /**
   * For a run that is picked up from storage, whose steps nobody counted: it is live once the journal is used up,
   * or from the next effect on if it had already come that far.
   */
  liveFrom?: 'end' | 'effect';
}

interface JournalSettings {
  live: Port;
  past: Past;
  steps: () => number;
  onEntry: (entry: Entry) => void;
  onAnswer?: (question: Question, answer: string) => void;
}

/** Answers from the journal while it lasts, and after that from the live port, noting down what comes. */
export class JournalledPort implements Port {
  readonly output = new Digest();
  time: number | undefined;
  private readonly settings: JournalSettings;
  private place = 0;
  private readings = 0;
  private writes = 0;
  private nextMark = 1;
  private isResumed = false;

  constructor(settings: JournalSettings) {
    this.settings = settings;
  }

  get isLive(): boolean {
    const { steps, liveFrom } = this.settings.past;
    return this.isResumed || (liveFrom === 'end' && !this.hasRest) || this.settings.steps() > steps;
  }

  /** Whether a replay has left some of the journal unread. */
  get hasRest(): boolean {
    return this.place < this.settings.past.journal.length;
  }

  now(): number {
    const reading = ++this.readings;
    if (this.isLive) {
      const time = this.settings.live.now();
      if (time !== this.time) this.settings.onEntry({ kind: 'clock', reading, time });
      return (this.time = time);
    }
    const entry = this.settings.past.journal[this.place];
    if (entry?.kind === 'clock' && entry.reading === reading)
      [this.time, this.place] = [entry.time, this.place + 1];
    if (this.time === undefined) throw this.difference('replay-effect');
    return this.time;
  }

  async perform(effect: Effect): Promise<{ value: unknown }> {
    const request = digestOf(JSON.stringify({ ...effect, refusal: undefined }));
    this.isResumed = this.settings.past.liveFrom !== undefined && !this.hasRest;
    const entry = this.isLive
      ? await this.performLive(effect, request)
      : this.settings.past.journal[this.place++];
    if (entry?.kind !== effect.kind || entry.request !== request) throw this.difference('replay-effect');
    // Copies, because a run may change what it is given, and the journal must stay as it is.
    if (entry.fault) throw deserializeError(copyData(entry.fault) as SerializedError);
    if (effect.kind === 'ask') this.settings.onAnswer?.(effect.question, String(entry.value));
    return { value: copyData(entry.value) };
  }

  wrote(text: string): void {
    this.output.add(text);
    if (++this.writes < this.nextMark) return;
    this.nextMark = this.writes < MARKED_WRITES ? this.writes + 1 : Math.ceil(this.writes * MARK_SPACING);
    const digest = this.output.toString();
    if (this.isLive) return this.settings.onEntry({ kind: 'output', digest });
    const entry = this.settings.past.journal[this.place++];
    if (entry?.kind !== 'output' || entry.digest !== digest) throw this.difference('replay-output');
  }

  private async performLive(effect: Effect, request: string): Promise<Entry> {
    const outcome = await this.settings.live
      .perform(effect)
      .catch((thrown: unknown) => ({ fault: serializeError(thrown) }));
    // Being stopped is not something that the effect gave.
    if ('fault' in outcome && ['stopped', 'limit-time'].includes(outcome.fault.code))
      throw deserializeError(outcome.fault);
    const entry = { kind: effect.kind, request, ...outcome };
    this.settings.onEntry(entry);
    return entry;
  }

  private difference(code: 'replay-effect' | 'replay-output'): SteplineError {
    return new SteplineError(code, { step: this.settings.steps() });
  }
}
