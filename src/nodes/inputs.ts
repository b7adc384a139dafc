import * as z from 'zod/mini';
import { SteplineError } from '../errors/SteplineError.ts';
import { kindOf } from '../expression/values.ts';
import { oneOf, source } from './schemas.ts';

export const inputTypes = ['any', 'string', 'number', 'boolean', 'list', 'object'] as const;
export type InputType = (typeof inputTypes)[number];

export const inputSchema = z.looseObject({ name: source, type: oneOf(inputTypes, 'any'), default: source });

export interface Input {
  name: string;
  type: InputType;
  /** An expression; empty when the input is required. */
  default: string;
}

export function isRequired(input: Input): boolean {
  return input.default.trim() === '';
}

const blanks: Record<InputType, unknown> = {
  any: null,
  string: '',
  number: 0,
  boolean: false,
  list: [],
  object: {},
};

/** A value of the right type for each input that must be given. */
export function blankInputs(inputs: Input[]): Record<string, unknown> {
  return Object.fromEntries(inputs.filter(isRequired).map(({ name, type }) => [name, blanks[type]]));
}

export function checkInputType({ name, type }: Input, value: unknown, field?: string): void {
  if (type === 'any' || kindOf(value) === type) return;
  throw new SteplineError('input-type', { name, type, kind: kindOf(value) }).at(
    field === undefined ? {} : { field },
  );
}
