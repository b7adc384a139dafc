import { SteplineError } from '../../errors/SteplineError.ts';
import { isList, isPlainObject } from '../../expression/values.ts';
import type { SecretText } from '../../nodes/effects.ts';

/** Secrets by name, or a function that finds one for the host that will be sent it. */
export type SecretSource =
  | Record<string, string | undefined>
  | ((name: string, host: string) => string | undefined | Promise<string | undefined>);

const BLANK = '[secret]';

const fromEnvironment: SecretSource = (name) => globalThis.process?.env[`STEPLINE_SECRET_${name}`];

/** Fills secrets in on the way out, and blanks every one that the run has used out of whatever comes back. */
export class Secrets {
  private readonly source: SecretSource;
  /** Longest first, so that a secret that holds another is blanked whole. */
  private spellings: string[] = [];

  constructor(source: SecretSource = fromEnvironment) {
    this.source = source;
  }

  async fill(
    text: SecretText,
    host: string,
    encode = (value: string, _index: number): string => value,
  ): Promise<string> {
    let filled = '';
    for (const [index, piece] of text.entries()) {
      filled += typeof piece === 'string' ? piece : encode(await this.find(piece.secret, host), index);
    }
    return filled;
  }

  isIn(text: string): boolean {
    return this.spellings.some((spelling) => text.includes(spelling));
  }

  blankText(text: string): string {
    return this.spellings.reduce((blanked, spelling) => blanked.replaceAll(spelling, BLANK), text);
  }

  blank(value: unknown): unknown {
    if (this.spellings.length === 0) return value;
    if (typeof value === 'string') return this.blankText(value);
    if (typeof value === 'number') return this.isIn(String(value)) ? BLANK : value;
    if (isList(value)) return value.map((item) => this.blank(item));
    if (!isPlainObject(value)) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [this.blankText(key), this.blank(item)]),
    );
  }

  private async find(name: string, host: string): Promise<string> {
    const { source } = this;
    const value = typeof source === 'function' ? await source(name, host) : source[name];
    if (typeof value !== 'string' || value === '') throw new SteplineError('secret-missing', { name });
    this.remember(value);
    return value;
  }

  remember(value: string): void {
    // A server may echo a secret as it was sent, or as its own framework spells it.
    const inQuery = new URLSearchParams({ '': value }).toString().slice(1);
    const encoded = encodeURIComponent(value);
    const all = [
      value,
      value.trim(),
      encoded,
      encoded.replaceAll("'", '%27'),
      inQuery,
      JSON.stringify(value).slice(1, -1),
    ];
    this.spellings = [...new Set([...this.spellings, ...all])]
      .filter(Boolean)
      .toSorted((a, b) => b.length - a.length);
  }
}
