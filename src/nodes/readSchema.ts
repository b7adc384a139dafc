import { isList, isPlainObject } from '../expression/values.ts';
import { schemaTypes, typesIn, type SchemaType, type ValueSchema } from './ValueSchema.ts';

/** Places in a stored schema are written with dots, from the input's key: `schema.items.type`. */
export interface ReadSchema {
  /** What is enforced. Undefined if any part is malformed, since it may then be no JSON Schema at all. */
  schema: ValueSchema | undefined;
  /** The first part that is not JSON Schema. */
  malformed: string | undefined;
  /** The keywords outside the subset. The rest is enforced without them. */
  unsupported: string[];
}

/** These describe a value and ask nothing of it. */
const annotations = new Set(['title', 'description', 'examples', 'deprecated', '$schema', '$id', '$comment']);

/** Keeps the reader, and whatever walks the result, far from the end of the stack. */
export const MAX_SCHEMA_DEPTH = 32;

const isType = (value: unknown): value is SchemaType => schemaTypes.some((type) => type === value);
const isText = (value: unknown): value is string => typeof value === 'string';

/** Reads whatever a file holds as an input's `schema`. It never throws. */
export function readSchema(stored: unknown): ReadSchema {
  const unsupported: string[] = [];
  let malformed: string | undefined;

  function read(part: unknown, place: string, depth: number): ValueSchema {
    const schema: ValueSchema = {};
    if (part === false || depth > MAX_SCHEMA_DEPTH) unsupported.push(place);
    else if (isPlainObject(part)) {
      for (const [keyword, value] of Object.entries(part)) {
        if (value === undefined || annotations.has(keyword)) continue;
        Object.assign(schema, readKeyword(keyword, value, `${place}.${keyword}`, depth));
      }
      // These two widen what their neighbours allow, so leaving them out would refuse values that fit.
      if (part.prefixItems !== undefined) delete schema.items;
      if (part.nullable === true && schema.type)
        schema.type = [...new Set([...typesIn(schema), 'null' as const])];
    } else if (part !== true) malformed ??= place;
    return schema;
  }

  function readKeyword(keyword: string, value: unknown, place: string, depth: number): ValueSchema {
    const skip = (): ValueSchema => {
      unsupported.push(place);
      return {};
    };
    switch (keyword) {
      case 'type':
        if (isType(value) || (isList(value) && value.length > 0 && value.every(isType)))
          return { type: value };
        break;
      case 'enum':
        if (isList(value) && value.length > 0) return { enum: value };
        break;
      case 'required':
        if (isList(value) && value.every(isText)) return { required: value };
        break;
      case 'format':
        if (isText(value)) return value === 'date' ? { format: value } : skip();
        break;
      case 'items':
        return isList(value) ? skip() : { items: read(value, place, depth + 1) };
      case 'properties':
        if (!isPlainObject(value)) break;
        return {
          properties: Object.fromEntries(
            Object.entries(value).map(([key, part]) => [key, read(part, `${place}.${key}`, depth + 1)]),
          ),
        };
      case 'nullable':
        return {};
      default:
        return skip();
    }
    malformed ??= place;
    return {};
  }

  const schema = stored === undefined || stored === null ? undefined : read(stored, 'schema', 0);
  return { schema: malformed === undefined ? schema : undefined, malformed, unsupported };
}
