import type { Input } from '../../nodes/inputs.ts';
import type { SchemaType, ValueSchema } from '../../nodes/ValueSchema.ts';
import { Heap } from './Heap.ts';
import { Type, types } from './Type.ts';

const simpleTypes = {
  string: types.text,
  number: types.number,
  integer: types.number,
  boolean: types.boolean,
  null: types.null,
};

/** The type of a value that has been checked against a schema. It comes from outside, so it has escaped. */
export function typeOfSchema(schema: ValueSchema, heap: Heap): Type {
  const ofOne = (name: SchemaType): Type => {
    if (name === 'string' && schema.format === 'date') return types.day;
    if (name === 'array')
      return heap.list({}, schema.items ? typeOfSchema(schema.items, heap) : types.unknown);
    if (name !== 'object') return simpleTypes[name];
    const keys = Object.entries(schema.properties ?? {}).map(([key, part]): [string, Type] => [
      key,
      heap.join(typeOfSchema(part, heap), schema.required?.includes(key) ? types.never : types.undefined),
    ]);
    return heap.object({}, new Map(keys), true);
  };
  const ofValue = (value: unknown): Type =>
    value === null
      ? types.null
      : typeof value === 'object'
        ? types.unknown
        : simpleTypes[typeof value as 'string' | 'number' | 'boolean'];
  const all =
    schema.type === undefined
      ? (schema.enum?.map(ofValue) ?? [types.unknown])
      : [schema.type].flat().map(ofOne);
  const type = all.reduce((sum, one) => heap.join(sum, one), types.never);
  heap.escape(type);
  return type;
}

export function typeOfInput({ type, schema }: Input, heap: Heap): Type {
  const declared = type === 'any' ? undefined : type === 'list' ? 'array' : type;
  return typeOfSchema({ ...schema, type: schema?.type ?? declared }, heap);
}
