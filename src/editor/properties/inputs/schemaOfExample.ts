import { isList, isPlainObject, type PlainObject } from '../../../expression/values.ts';
import { isDay, isOfType } from '../../../nodes/findMisfit.ts';
import { MAX_SCHEMA_DEPTH } from '../../../nodes/readSchema.ts';
import { schemaTypes, type ValueSchema } from '../../../nodes/ValueSchema.ts';

function keysOf(objects: PlainObject[], depth: number): ValueSchema {
  const values = new Map<string, unknown[]>();
  for (const [key, value] of objects.flatMap((object) => Object.entries(object))) {
    if (!values.has(key)) values.set(key, []);
    values.get(key)!.push(value);
  }
  if (values.size === 0) return {};
  const required = [...values].filter(([, all]) => all.length === objects.length).map(([key]) => key);
  return {
    properties: Object.fromEntries([...values].map(([key, all]) => [key, schemaOfAll(all, depth + 1)])),
    ...(required.length > 0 && { required }),
  };
}

function schemaOfAll(values: unknown[], depth: number): ValueSchema {
  // A price of 10 does not mean that every price is whole, nor a `null` that there is never anything else.
  if (values.every((value) => value === null)) return {};
  const types = schemaTypes.filter(
    (type) => type !== 'integer' && values.some((value) => isOfType(value, type)),
  );
  const texts = values.filter((value) => typeof value === 'string');
  const items = values.filter(isList).flat();
  const goesDeeper = depth < MAX_SCHEMA_DEPTH;
  return {
    type: types.length === 1 ? types[0] : types,
    ...(texts.length > 0 && texts.every(isDay) && { format: 'date' }),
    ...(goesDeeper && items.length > 0 && { items: schemaOfAll(items, depth + 1) }),
    ...(goesDeeper && keysOf(values.filter(isPlainObject), depth)),
  };
}

/** A schema that the example fits. A key is required if every object in its place has it. */
export function schemaOfExample(example: unknown): ValueSchema {
  return schemaOfAll([example], 0);
}
