import type { Code, Params } from './catalogue.ts';
import { SteplineError, type Place } from './SteplineError.ts';
import { asFailure } from './failure.ts';

/** An error of ours, in the form that crosses a thread or is journalled. */
export interface SerializedError {
  code: Code;
  params: Params;
  place: Place;
  details: Record<string, unknown>;
}

export function serializeError(thrown: unknown): SerializedError {
  const { code, params, place, details } = asFailure(thrown);
  return { code, params, place, details };
}

export function deserializeError({ code, params, place, details }: SerializedError): SteplineError {
  return new SteplineError(code, params).at(place).with(details);
}
