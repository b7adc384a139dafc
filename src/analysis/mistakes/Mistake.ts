import type { Code, Params } from '../../errors/catalogue.ts';
import type { Span } from '../../errors/SteplineError.ts';
import type { OfferedFix } from '../check/Problem.ts';

/** Puts `text` in the place of a span of a field's text. */
export interface Edit extends Span {
  text: string;
}

/** Something that runs, but most likely not as it was meant. */
export interface Mistake {
  code: Code;
  params: Params;
  span?: Span;
  /** The best first. An edit is one of the field that holds the mistake. */
  fixes: (Edit | OfferedFix)[];
}

export function mistake(
  code: Code,
  params: Params,
  span: Span | undefined,
  ...fixes: (Edit | OfferedFix | undefined | false)[]
): Mistake {
  return {
    code,
    params,
    span: span && { start: span.start, end: span.end },
    fixes: fixes.filter((fix) => fix !== undefined && fix !== false),
  };
}

export const isEdit = (fix: Edit | OfferedFix): fix is Edit => 'text' in fix;

/** Makes all the edits that do not overlap an earlier one. */
export function edited(source: string, edits: Edit[]): string {
  let [result, offset] = ['', 0];
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (start < offset) continue;
    result += source.slice(offset, start) + text;
    offset = end;
  }
  return result + source.slice(offset);
}
