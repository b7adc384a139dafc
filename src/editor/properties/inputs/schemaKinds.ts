import { isList, isPlainObject, type PlainObject } from '../../../expression/values.ts';
import type { InputType, StoredInput } from '../../../nodes/inputs.ts';
import { readSchema } from '../../../nodes/readSchema.ts';
import { typesIn, type SchemaType } from '../../../nodes/ValueSchema.ts';
import type { Text } from '../../../ui/useText.ts';
import { mainTypeOf } from '../../forms/FormSchema.ts';

/** What a person can choose as a type: the input type that each is stored with, and the least that its schema says. */
const kinds = {
  any: { type: 'any', schema: {} },
  string: { type: 'string', schema: { type: 'string' } },
  number: { type: 'number', schema: { type: 'number' } },
  integer: { type: 'number', schema: { type: 'integer' } },
  boolean: { type: 'boolean', schema: { type: 'boolean' } },
  day: { type: 'string', schema: { type: 'string', format: 'date' } },
  choice: { type: 'string', schema: { type: 'string', enum: [''] } },
  list: { type: 'list', schema: { type: 'array' } },
  object: { type: 'object', schema: { type: 'object' } },
} satisfies Record<string, { type: InputType; schema: PlainObject & { type?: SchemaType } }>;

export type Kind = keyof typeof kinds;

const wordsFor = (kind: Kind, text: Text): string =>
  text(kind === 'choice' ? 'schema.choice' : `type.${kind}`);
const kindOfType = (type: SchemaType | undefined): Kind =>
  type === 'array' ? 'list' : type === undefined || type === 'null' ? 'any' : type;

/** A stored schema is edited as it is written, so that keywords which the form does not show stay. */
export const keywordsOf = (stored: unknown): PlainObject => (isPlainObject(stored) ? stored : {});

export function kindOfSchema(stored: unknown): Kind {
  const { schema = {} } = readSchema(stored);
  if (schema.enum) return 'choice';
  const kind = kindOfType(mainTypeOf(schema));
  return kind === 'string' && schema.format ? 'day' : kind;
}

/** A schema that allows several types has no kind of its own, and is shown as those types. */
export function kindOptions(stored: unknown, text: Text): { options: [string, string][]; several?: string } {
  const options = (Object.keys(kinds) as Kind[]).map((kind): [string, string] => [
    kind,
    wordsFor(kind, text),
  ]);
  const types = typesIn(readSchema(stored).schema);
  if (kindOfSchema(stored) !== 'any' || types.length === 0) return { options };
  const several = types
    .map((type) => (type === 'null' ? type : wordsFor(kindOfType(type), text)))
    .join(' / ');
  return { options: [[several, several], ...options], several };
}

const SHAPE_KEYWORDS = new Set(['type', 'enum', 'format', 'items', 'properties', 'required']);

export function withKind(stored: unknown, kind: Kind): PlainObject {
  if (kind !== 'any' && kindOfSchema(stored) === kind) return keywordsOf(stored);
  const { type } = keywordsOf(stored);
  const { schema } = kinds[kind];
  const kept = Object.entries(keywordsOf(stored)).filter(([keyword]) => !SHAPE_KEYWORDS.has(keyword));
  const keepsNull = isList(type) && type.includes('null') && 'type' in schema && kind !== 'choice';
  return { ...Object.fromEntries(kept), ...schema, ...(keepsNull && { type: [schema.type, 'null'] }) };
}

export function kindOfInput({ type, schema }: StoredInput): Kind {
  const kind = kindOfSchema(schema);
  return type === 'any' || kind === 'choice' || kinds[kind].type === type ? kind : type;
}

/** Gives an input a schema, and the type that goes with it. A schema that says no more than the type is left out. */
export function withSchema(input: StoredInput, schema: PlainObject): StoredInput {
  const kind = kindOfSchema(schema);
  const isOfTypeAlone = typeof schema.type === 'string' && (kind !== 'choice' || schema.type === 'string');
  const type = isOfTypeAlone ? kinds[kind].type : 'any';
  const saysNoMore = JSON.stringify(schema) === JSON.stringify(kinds[type].schema);
  return { ...input, type, schema: saysNoMore ? undefined : schema };
}

export function inputWithKind(input: StoredInput, kind: Kind): StoredInput {
  const { type } = kinds[kind];
  // What is no schema at all may be a host's own data.
  if (readSchema(input.schema).malformed !== undefined && type === kind) return { ...input, type };
  const changed = withSchema(input, withKind(input.schema, kind));
  return kindOfSchema(input.schema) === kind && kind !== 'choice' ? { ...changed, type } : changed;
}
