import { keyPath } from '../../nodes/findMisfit.ts';
import type { Input } from '../../nodes/inputs.ts';
import type { Draft } from './Draft.ts';
import type { FormSchema } from './FormSchema.ts';

/** A place in a form: the whole of it, an item of a list, or a key of an object. */
export interface Part {
  /** As errors name it: `lines[2].cents`. */
  path: string;
  schema: FormSchema;
  isRequired: boolean;
  /** A neighbour or a default. Where the schema says nothing, an empty part gets the same fields as this. */
  like?: Draft;
}

export function itemPart({ path, schema }: Part, index: number): Part {
  return { path: path + keyPath(index), schema: schema.items ?? {}, isRequired: true };
}

export function keyPart({ path, schema }: Part, key: string): Part {
  const { properties = {}, required = [], otherKeys = {}, flow } = schema;
  return {
    path: flow === undefined ? path + keyPath(key) : key,
    schema: Object.hasOwn(properties, key) ? properties[key]! : otherKeys,
    isRequired: required.includes(key),
  };
}

/** A part's text is read as that of an input with the same schema would be. */
export function inputOf({ path, schema }: Part): Input {
  return { name: path, type: schema.isTypedAsText ? 'string' : 'any', default: '', schema };
}
