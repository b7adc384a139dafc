import type { Code, Params } from './catalogue.ts';
import { SteplineError, type Place } from './SteplineError.ts';
import { toSteplineError } from './failure.ts';

/** A `SteplineError` as plain data, for posting to another thread or storing in a journal. */
export interface SerializedError {
  code: Code;
  params: Params;
  place: Place;
  details: Record<string, unknown>;
}

export function serializeError(thrown: unknown): SerializedError {
  const { code, params, place, details } = toSteplineError(thrown);
  return { code, params, place, details };
}

export function deserializeError({ code, params, place, details }: SerializedError): SteplineError {
  return new SteplineError(code, params).at(place).with(details);
}
