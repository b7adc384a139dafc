import { SteplineError } from '../../errors/SteplineError.ts';
import { isList, isPlainObject } from '../../expression/values.ts';
import type { SecretText } from '../../nodes/effects.ts';
import type { SecretEcho } from './Port.ts';
import {
  isDistinctive,
  lastWordOf,
  patternOf,
  spellings,
  type Neighbours,
  type Spelling,
} from './secretPatterns.ts';

/** Secrets by name, or a function that looks one up given the host that it will be sent to. */
export type SecretSource =
  | Record<string, string | undefined>
  | ((name: string, host: string) => string | undefined | Promise<string | undefined>);

export const REDACTED = '[secret]';

/** Enough for any reply that links to its next page, and few enough for a journal. */
const MAX_ECHOES = 100;

const fromEnvironment = (name: string): string | undefined =>
  globalThis.process?.env[`STEPLINE_SECRET_${name}`];

/** The secrets that a run has used so far. It outlives a port, because a stepped run gets a new port for each job. */
export interface SecretMemory {
  /** Keyed by the text to redact. A text that only encodes a secret, as a Basic header does, has no `secret`. */
  known: Map<string, { secret?: { name: string; spelling: Spelling }; neighbours: Neighbours }>;
  echoes: (SecretEcho & { text: string })[];
}

/**
 * Keeps secrets out of a run. It fills them into requests, redacts them from replies, and restores them when a
 * redacted text, such as a link to the next page, is sent back to the server that it came from.
 */
export class Secrets {
  private readonly source: SecretSource;
  private readonly memory: SecretMemory;
  private pattern: RegExp | undefined;
  private reportedEchoes: number;

  constructor(
    source: SecretSource = fromEnvironment,
    memory: SecretMemory = { known: new Map(), echoes: [] },
  ) {
    this.source = source;
    this.memory = memory;
    this.reportedEchoes = memory.echoes.length;
  }

  /** Resumes a run from storage: `names` are the secrets that it may have sent, and `echoes` are from its journal. */
  resume(names: string[], echoes: SecretEcho[]): void {
    for (const name of names) this.addSecret(name, fromEnvironment(name) ?? '');
    for (const echo of echoes) {
      const value = fromEnvironment(echo.name);
      if (value) this.memory.echoes.push({ ...echo, text: spellings[echo.spelling](value) });
    }
    this.reportedEchoes = this.memory.echoes.length;
  }

  async fill(
    text: SecretText,
    host: string,
    encode = (value: string, _index: number): string => value,
  ): Promise<string> {
    let filled = '';
    for (const [index, piece] of text.entries()) {
      if (typeof piece === 'string') filled += piece;
      else {
        const { source } = this;
        const name = piece.secret;
        const value = typeof source === 'function' ? await source(name, host) : source[name];
        if (typeof value !== 'string' || value === '') throw new SteplineError('secret-missing', { name });
        const next = text[index + 1];
        this.addSecret(name, value, filled, typeof next === 'string' ? next : '');
        filled += encode(value, index);
      }
    }
    return filled;
  }

  /** Redacts this text from now on, because a secret can be derived from it. */
  alsoRedact(text: string): void {
    this.addKnownText(text);
  }

  occurIn(text: string): boolean {
    return this.redactText(text) !== text;
  }

  /**
   * Replaces each known secret with `REDACTED`. Given the `origin` that sent the text, `restore` can undo this
   * later.
   */
  redactText(text: string, origin?: string): string {
    const { known } = this.memory;
    if (known.size === 0) return text;
    // Longest first, so that a secret that contains another is redacted whole.
    this.pattern ??= new RegExp(
      [...known]
        .toSorted(([a], [b]) => b.length - a.length)
        .map(([spelled, { neighbours }]) => patternOf(spelled, neighbours))
        .join('|'),
      'gu',
    );
    let redacted = '';
    let [end, tail] = [0, ''];
    for (const { 0: found, index } of text.matchAll(this.pattern)) {
      const between = text.slice(end, index);
      if (origin !== undefined) this.noteEcho(found, lastWordOf(tail + between), origin);
      redacted += between + REDACTED;
      [end, tail] = [index + found.length, REDACTED];
    }
    return redacted + text.slice(end);
  }

  redact(value: unknown, origin?: string): unknown {
    const { known } = this.memory;
    if (known.size === 0) return value;
    if (typeof value === 'string') return this.redactText(value, origin);
    if (typeof value === 'number')
      return known.has(String(value)) ? this.redactText(String(value), origin) : value;
    if (isList(value)) return value.map((item) => this.redact(item, origin));
    if (!isPlainObject(value)) return value;
    const redactKey = (key: string): string =>
      known.has(key) || isDistinctive(key) ? this.redactText(key, origin) : key;
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [redactKey(key), this.redact(item, origin)]),
    );
  }

  /** The echoes since the last call, for the journal. */
  takeNewEchoes(): SecretEcho[] {
    const fresh = this.memory.echoes.slice(this.reportedEchoes);
    this.reportedEchoes += fresh.length;
    return fresh.map(({ text: _text, ...echo }) => echo);
  }

  /** The origins that have repeated a secret. Any secret in an origin itself is redacted. */
  get echoingOrigins(): string[] {
    return [...new Set(this.memory.echoes.map(({ origin }) => origin))];
  }

  /**
   * Replaces `REDACTED` with the secret that `origin` repeated after the same word. That server already knows the
   * secret, and no other server can get it this way. `encode` is the encoding applied to the text since it was
   * redacted.
   */
  restore(text: string, origin: string, encode = (plain: string): string => plain): string {
    const echoes = this.memory.echoes.filter((echo) => echo.origin === origin);
    if (echoes.length === 0) return text;
    return text.replaceAll(encode(REDACTED), (marker, offset: number) => {
      const fitting = echoes.filter(({ before }) => text.endsWith(encode(before), offset));
      const longest = Math.max(...fitting.map(({ before }) => before.length));
      const best = fitting.filter(({ before }) => before.length === longest);
      if (new Set(best.map(({ name }) => name)).size > 1) throw new SteplineError('http-secret-blanked');
      return best.length === 0 ? marker : encode(best.at(-1)!.text);
    });
  }

  private noteEcho(text: string, before: string, from: string): void {
    const { known, echoes } = this.memory;
    const secret = known.get(text)?.secret;
    if (!secret || echoes.length >= MAX_ECHOES) return;
    const origin = this.redactText(from);
    if (!echoes.some((echo) => echo.origin === origin && echo.before === before && echo.text === text))
      echoes.push({ origin, before, ...secret, text });
  }

  private addSecret(name: string, value: string, before = '', after = ''): void {
    const [wordBefore] = /\w{1,4}[-.]?$/.exec(before.slice(-5)) ?? [];
    const [wordAfter] = /^[-.]?\w{1,4}/.exec(after) ?? [];
    for (const [spelling, spell] of Object.entries(spellings)) {
      const neighbours = this.addKnownText(spell(value), { name, spelling: spelling as Spelling });
      if (wordBefore) neighbours?.before.add(wordBefore);
      if (wordAfter) neighbours?.after.add(wordAfter);
    }
  }

  private addKnownText(text: string, secret?: { name: string; spelling: Spelling }): Neighbours | undefined {
    const { known } = this.memory;
    if (text !== '' && !known.has(text))
      known.set(text, { secret, neighbours: { before: new Set(), after: new Set() } });
    this.pattern = undefined;
    return known.get(text)?.neighbours;
  }
}
