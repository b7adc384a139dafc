import { SteplineError } from '../../errors/SteplineError.ts';
import { asFailure } from '../failure.ts';
import type { Fault } from './messages.ts';

export function toFault(thrown: unknown): Fault {
  const { code, params, place, details } = asFailure(thrown);
  return { code, params, place, details };
}

export function fromFault({ code, params, place, details }: Fault): SteplineError {
  return new SteplineError(code, params).at(place).with(details);
}
