import type { Code, Explained, Params } from './catalogue.ts';
import { SteplineError, type Part, type Place } from './SteplineError.ts';
import { toSteplineError } from './failure.ts';

/** A `SteplineError` as plain data, for posting to another thread or storing in a journal. */
export interface SerializedError extends Explained {
  code: Code;
  params: Params;
  place: Place;
  details: Record<string, unknown>;
  part?: Part;
}

export function serializeError(thrown: unknown): SerializedError {
  const { code, params, place, details, explained, part } = toSteplineError(thrown);
  return { code, params, place, details, ...explained, ...(part && { part }) };
}

export function deserializeError({
  code,
  params,
  place,
  details,
  ...explained
}: SerializedError): SteplineError {
  return new SteplineError(code, params).at(place).with(details).explain(explained);
}
