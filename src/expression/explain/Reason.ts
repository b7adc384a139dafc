import type { Code } from '../../errors/catalogue.ts';
import { toSteplineError } from '../../errors/failure.ts';
import { phrase, type Phrase, type PhraseId } from '../../errors/Phrase.ts';
import type { Span, SteplineError } from '../../errors/SteplineError.ts';
import type { SourceField } from '../Scope.ts';
import { factOf, type Seen } from './facts.ts';

/** Why a part of an expression failed. With no explanation, the error's own message stays. */
export interface Reason {
  span: Span;
  explanation?: Phrase;
  advice?: Phrase;
}

/** A reason that begins with what a part's value was. */
export function because(seen: Seen, id: PhraseId, params: Phrase['params'] = {}, advice?: Phrase): Reason {
  return { span: seen.span, explanation: phrase(id, { fact: factOf(seen), ...params }), advice };
}

/** A reason that only quotes the part. */
export function about({ span, part }: Seen, id: PhraseId, params: Phrase['params'] = {}): Reason {
  return { span, explanation: phrase(id, { part, ...params }) };
}

const sizeLimits: Code[] = ['limit-list', 'limit-collection', 'limit-text', 'limit-bigint'];

/**
 * Adds a reason to what a part of an expression threw. An error passes through every part around the one that
 * failed, and through the callers of its flow, so one that has its part or its node already is left as it is.
 */
export function explained(
  thrown: unknown,
  { id, source }: SourceField,
  reasonFor: (error: SteplineError) => Reason,
): SteplineError {
  const error = toSteplineError(thrown);
  if (error.part || error.place.node !== undefined) return error;
  if (!error.isCatchable && !sizeLimits.includes(error.code)) return error;
  const { span, explanation, advice } = reasonFor(error);
  return error.explain({
    explanation,
    advice,
    part: { field: id, source, start: span.start, end: span.end },
  });
}
