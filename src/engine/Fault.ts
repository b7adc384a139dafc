import type { Code, Params } from '../errors/catalogue.ts';
import { SteplineError, type Place } from '../errors/SteplineError.ts';
import { asFailure } from './failure.ts';

/** An error of ours, in the form that crosses a thread or is journalled. */
export interface Fault {
  code: Code;
  params: Params;
  place: Place;
  details: Record<string, unknown>;
}

export function toFault(thrown: unknown): Fault {
  const { code, params, place, details } = asFailure(thrown);
  return { code, params, place, details };
}

export function fromFault({ code, params, place, details }: Fault): SteplineError {
  return new SteplineError(code, params).at(place).with(details);
}
