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

/** Secrets by name, or a function that finds one for the host that will be sent it. */
export type SecretSource =
  | Record<string, string | undefined>
  | ((name: string, host: string) => string | undefined | Promise<string | undefined>);

export const BLANK = '[secret]';

/** Enough for any reply that links to its next page, and few enough for a journal. */
const MOST_ECHOES = 100;

const fromEnvironment = (name: string): string | undefined =>
  globalThis.process?.env[`STEPLINE_SECRET_${name}`];

/** What a run has learnt about its secrets. A run that is stepped gets a new port each time, and the same memory. */
export interface SecretMemory {
  /** By the text to look for. A text that only encodes a secret, as a Basic header does, has no `secret`. */
  known: Map<string, { secret?: { name: string; spelling: Spelling }; neighbours: Neighbours }>;
  echoes: (SecretEcho & { text: string })[];
}

/**
 * Keeps secrets out of a run. It fills them into requests, blanks them out of replies, and puts them back
 * where a blanked text, such as a link to the next page, is sent to the server that it came from.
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

  /** Picks up a run from storage: `names` are the secrets that it may have sent, and `echoes` are from its journal. */
  recall(names: string[], echoes: SecretEcho[]): void {
    for (const name of names) this.remember(name, fromEnvironment(name) ?? '');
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
        this.remember(name, value, filled, typeof next === 'string' ? next : '');
        filled += encode(value, index);
      }
    }
    return filled;
  }

  /** Blanks a text from now on, because a secret can be worked out from it. */
  hide(text: string): void {
    this.know(text);
  }

  isIn(text: string): boolean {
    return this.blankText(text) !== text;
  }

  /** With the `origin` that sent the text, `restore` can undo this later. */
  blankText(text: string, origin?: string): string {
    const { known } = this.memory;
    if (known.size === 0) return text;
    // Longest first, so that a secret that holds another is blanked whole.
    this.pattern ??= new RegExp(
      [...known]
        .toSorted(([a], [b]) => b.length - a.length)
        .map(([spelled, { neighbours }]) => patternOf(spelled, neighbours))
        .join('|'),
      'gu',
    );
    let blanked = '';
    let [end, tail] = [0, ''];
    for (const { 0: found, index } of text.matchAll(this.pattern)) {
      const between = text.slice(end, index);
      if (origin !== undefined) this.noteEcho(found, lastWordOf(tail + between), origin);
      blanked += between + BLANK;
      [end, tail] = [index + found.length, BLANK];
    }
    return blanked + text.slice(end);
  }

  blank(value: unknown, origin?: string): unknown {
    const { known } = this.memory;
    if (known.size === 0) return value;
    if (typeof value === 'string') return this.blankText(value, origin);
    if (typeof value === 'number')
      return known.has(String(value)) ? this.blankText(String(value), origin) : value;
    if (isList(value)) return value.map((item) => this.blank(item, origin));
    if (!isPlainObject(value)) return value;
    const blankKey = (key: string): string =>
      known.has(key) || isDistinctive(key) ? this.blankText(key, origin) : key;
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [blankKey(key), this.blank(item, origin)]),
    );
  }

  /** The echoes since the last call, for the journal. */
  takeNewEchoes(): SecretEcho[] {
    const fresh = this.memory.echoes.slice(this.reportedEchoes);
    this.reportedEchoes += fresh.length;
    return fresh.map(({ text: _text, ...echo }) => echo);
  }

  /** The origins that have repeated a secret, themselves blanked. */
  get echoingOrigins(): string[] {
    return [...new Set(this.memory.echoes.map(({ origin }) => origin))];
  }

  /**
   * Puts back each secret that `origin` repeated after the same word. That server knows the secret already,
   * and no other gets it this way. `encode` is how the text has been encoded since.
   */
  restore(text: string, origin: string, encode = (plain: string): string => plain): string {
    const echoes = this.memory.echoes.filter((echo) => echo.origin === origin);
    if (echoes.length === 0) return text;
    return text.replaceAll(encode(BLANK), (blank, offset: number) => {
      const fitting = echoes.filter(({ before }) => text.endsWith(encode(before), offset));
      const longest = Math.max(...fitting.map(({ before }) => before.length));
      const best = fitting.filter(({ before }) => before.length === longest);
      if (new Set(best.map(({ name }) => name)).size > 1) throw new SteplineError('http-secret-blanked');
      return best.length === 0 ? blank : encode(best.at(-1)!.text);
    });
  }

  private noteEcho(text: string, before: string, from: string): void {
    const { known, echoes } = this.memory;
    const secret = known.get(text)?.secret;
    if (!secret || echoes.length >= MOST_ECHOES) return;
    const origin = this.blankText(from);
    if (!echoes.some((echo) => echo.origin === origin && echo.before === before && echo.text === text))
      echoes.push({ origin, before, ...secret, text });
  }

  private remember(name: string, value: string, before = '', after = ''): void {
    const [wordBefore] = /\w{1,4}[-.]?$/.exec(before.slice(-5)) ?? [];
    const [wordAfter] = /^[-.]?\w{1,4}/.exec(after) ?? [];
    for (const [spelling, spell] of Object.entries(spellings)) {
      const neighbours = this.know(spell(value), { name, spelling: spelling as Spelling });
      if (wordBefore) neighbours?.before.add(wordBefore);
      if (wordAfter) neighbours?.after.add(wordAfter);
    }
  }

  private know(text: string, secret?: { name: string; spelling: Spelling }): Neighbours | undefined {
    const { known } = this.memory;
    if (text !== '' && !known.has(text))
      known.set(text, { secret, neighbours: { before: new Set(), after: new Set() } });
    this.pattern = undefined;
    return known.get(text)?.neighbours;
  }
}
