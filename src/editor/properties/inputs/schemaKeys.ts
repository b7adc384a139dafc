import { isList, type PlainObject } from '../../../expression/values.ts';
import { keywordsOf } from './schemaKinds.ts';

/** One key of an object's schema. */
export interface SchemaKey {
  name: string;
  schema: unknown;
  isRequired: boolean;
}

export function keysOfSchema(schema: PlainObject): SchemaKey[] {
  const properties = new Map(Object.entries(keywordsOf(schema.properties)));
  const required = new Set(isList(schema.required) ? schema.required.map(String) : []);
  return [...new Set([...properties.keys(), ...required])].map((name) => ({
    name,
    schema: properties.get(name) ?? {},
    isRequired: required.has(name),
  }));
}

export function withKeys(schema: PlainObject, keys: SchemaKey[]): PlainObject {
  const kept = Object.entries(schema).filter(
    ([keyword]) => keyword !== 'properties' && keyword !== 'required',
  );
  const required = keys.filter(({ isRequired }) => isRequired).map(({ name }) => name);
  return {
    ...Object.fromEntries(kept),
    ...(keys.length > 0 && { properties: Object.fromEntries(keys.map((key) => [key.name, key.schema])) }),
    ...(required.length > 0 && { required }),
  };
}
