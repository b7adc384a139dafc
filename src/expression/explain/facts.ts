import type { AnyNode } from 'acorn';
import { phrase, type Phrase } from '../../errors/Phrase.ts';
import type { Span } from '../../errors/SteplineError.ts';
import { preview } from '../preview.ts';
import { isList, isPlainObject, kindOf } from '../values.ts';

const LONGEST_PART = 80;
const LONGEST_VALUE = 50;

/** A part of an expression, as it is quoted, with the value that it had. */
export interface Seen {
  part: string;
  span: Span;
  value: unknown;
}

/** Drops the halves of characters that cutting a text leaves behind. */
export const withoutHalves = (text: string): string => text.replace(/\p{Cs}/gu, '');

/** A part of a field on one line. A long one loses its middle, because its end says what it gives. */
export function quote(source: string, { start, end }: Span): string {
  const part = source.slice(start, end).replace(/\s*\n\s*/g, ' ');
  if (part.length <= LONGEST_PART) return part;
  return withoutHalves(`${part.slice(0, LONGEST_PART / 2)}…${part.slice(-LONGEST_PART / 2)}`);
}

export function see(source: string, { start, end }: AnyNode | Span, value: unknown): Seen {
  return { part: quote(source, { start, end }), span: { start, end }, value };
}

export const isInvalidDate = (value: unknown): boolean =>
  value instanceof Date && Number.isNaN(value.getTime());

const nouns = {
  number: ['value.number', 'value.aNumber'],
  bigint: ['value.number', 'value.aNumber'],
  string: ['value.text', 'value.aText'],
  list: ['value.list', 'value.aList'],
  object: ['value.object', 'value.anObject'],
  Date: ['value.date', 'value.date'],
} as const;

const bare = (code: string): string => code.replace(/[\s"']/g, '');

/** A value as a noun, such as `the text "abc"`. Where `part` spells the value out, it is not said again. */
export function nounFor(value: unknown, part = ''): Phrase | string {
  const kind = kindOf(value);
  if (value === undefined) return phrase('value.missing');
  if (value === '') return phrase('value.emptyText');
  if (isList(value) && value.length === 0) return phrase('value.emptyList');
  if (Number.isNaN(value)) return phrase('value.notANumber');
  if (isInvalidDate(value)) return phrase('value.invalidDate');
  if (kind === 'RegExp') return phrase('value.aPattern');
  if (kind === 'function') return phrase('value.aFunction');
  if (kind === 'object' && !isPlainObject(value)) return phrase('value.sequence');
  const shown = preview(value, LONGEST_VALUE);
  if (!Object.hasOwn(nouns, kind)) return shown;
  const [withValue, alone] = nouns[kind as keyof typeof nouns];
  return bare(shown) === bare(part) ? phrase(alone) : phrase(withValue, { shown });
}

/** A clause such as "`qty` has no value". */
export function factOf({ part, value }: Pick<Seen, 'part' | 'value'>): Phrase {
  if (value === undefined) return phrase('fact.noValue', { part });
  if (value === null) return phrase('fact.null', { part });
  return phrase('fact.is', { part, value: nounFor(value, part) });
}

/** The facts of the first two, as one clause. */
export function factsOf([first, second]: Seen[]): Phrase | undefined {
  if (!first || !second) return first && factOf(first);
  return phrase('fact.both', { first: factOf(first), second: factOf(second) });
}

/** How to turn a text of digits into the number that was wanted. */
export function numberAdvice({ part, value }: Seen): Phrase | undefined {
  const isNumeric = typeof value === 'string' && value.trim() !== '' && Number.isFinite(Number(value));
  return isNumeric ? phrase('advice.toNumber', { part }) : undefined;
}
