import * as z from 'zod/mini';
import { SteplineError } from '../errors/SteplineError.ts';
import { kindOf } from '../expression/values.ts';
import { readSchema } from './readSchema.ts';
import { oneOf, source } from './schemas.ts';
import type { ValueSchema } from './ValueSchema.ts';

export const inputTypes = ['any', 'string', 'number', 'boolean', 'list', 'object'] as const;
export type InputType = (typeof inputTypes)[number];

export const inputSchema = z.looseObject({ name: source, type: oneOf(inputTypes, 'any'), default: source });

/** An input as a Start node's data holds it. */
export interface StoredInput {
  name: string;
  type: InputType;
  /** An expression; empty when the input is required. */
  default: string;
  schema?: unknown;
}

export interface Input extends StoredInput {
  /** Present only when the stored schema is well formed. It is enforced, on a default too. */
  schema?: ValueSchema;
}

export function readStoredInput({ schema: stored, ...input }: StoredInput): Input {
  const { schema } = readSchema(stored);
  return { ...input, name: input.name.trim(), ...(schema && { schema }) };
}

export function isRequired(input: StoredInput): boolean {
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
