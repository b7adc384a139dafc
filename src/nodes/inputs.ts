import * as z from 'zod/mini';
import { SteplineError } from '../errors/SteplineError.ts';
import { kindOf } from '../expression/values.ts';
import { findMisfit, isOfType } from './findMisfit.ts';
import { readSchema } from './readSchema.ts';
import { oneOf, source } from './schemas.ts';
import { schemaTypes, typesIn, type SchemaType, type ValueSchema } from './ValueSchema.ts';

export const inputTypes = ['any', 'string', 'number', 'boolean', 'list', 'object'] as const;
export type InputType = (typeof inputTypes)[number];

/** Any value is read as a schema, because a malformed one must not keep the flow from running. */
export const storedValueSchema = z.unknown();

export const inputSchema = z.looseObject({
  name: source,
  type: oneOf(inputTypes, 'any'),
  default: source,
  schema: z.optional(storedValueSchema),
});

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

/** The types of JSON Schema that a value of each input type may have. */
const typesWithin: Record<InputType, readonly SchemaType[]> = {
  any: schemaTypes,
  string: ['string'],
  number: ['number', 'integer'],
  boolean: ['boolean'],
  list: ['array'],
  object: ['object'],
};

/** The types that a given value may have, by the input's type and its schema together. */
export function allowedTypes({ type, schema }: Pick<Input, 'type' | 'schema'>): SchemaType[] {
  const named = typesIn(schema);
  return typesWithin[type].filter(
    (one) =>
      (named.length === 0 || named.includes(one)) &&
      (schema?.enum?.some((option) => isOfType(option, one)) ?? true),
  );
}

/** A schema that no value of the input's type could fit is left out, as a malformed one is. */
export function readStoredInput({ schema: stored, ...rest }: StoredInput): Input {
  const input = { ...rest, name: rest.name.trim() };
  const { schema } = readSchema(stored);
  return schema && allowedTypes({ ...input, schema }).length > 0 ? { ...input, schema } : input;
}

export function isRequired(input: StoredInput): boolean {
  return input.default.trim() === '';
}

const blanks: Record<SchemaType, unknown> = {
  string: '',
  number: 0,
  integer: 0,
  boolean: false,
  array: [],
  object: {},
  null: null,
};

function blankOf(schema: ValueSchema = {}, type: InputType = 'any'): unknown {
  const allowed = allowedTypes({ type, schema });
  if (schema.enum) return schema.enum.find((option) => allowed.some((one) => isOfType(option, one)));
  const [first = 'null'] = type === 'any' && !schema.type ? [] : allowed;
  if (first === 'string' && schema.format) return '2000-01-01';
  if (first === 'array' && schema.items) return [blankOf(schema.items)];
  if (first !== 'object') return blanks[first];
  return Object.fromEntries((schema.required ?? []).map((key) => [key, blankOf(schema.properties?.[key])]));
}

/** A value that fits, for each input that must be given. */
export function blankInputs(inputs: Input[]): Record<string, unknown> {
  return Object.fromEntries(
    inputs.filter(isRequired).map(({ name, type, schema }) => [name, blankOf(schema, type)]),
  );
}

/** The error for a given value that is not of the input's type, or does not fit its schema. */
export function misfitOf({ name, type, schema }: Input, value: unknown): SteplineError | undefined {
  // The schema speaks first, because its error shows the value.
  const misfit = schema && findMisfit(name, value, schema);
  if (misfit || type === 'any' || kindOf(value) === type) return misfit;
  return new SteplineError('input-type', { name, type, kind: kindOf(value) });
}

export function checkInput(input: Input, value: unknown): void {
  const misfit = misfitOf(input, value);
  if (misfit) throw misfit;
}
