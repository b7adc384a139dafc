export const schemaTypes = ['string', 'number', 'integer', 'boolean', 'array', 'object', 'null'] as const;
export type SchemaType = (typeof schemaTypes)[number];

/**
 * The subset of JSON Schema that an input's value is checked against. As there, a keyword speaks only of values of
 * its own type: without `type`, a number fits `properties`, `items` and `format`.
 */
export interface ValueSchema {
  type?: SchemaType | SchemaType[];
  enum?: unknown[];
  properties?: Record<string, ValueSchema>;
  required?: string[];
  items?: ValueSchema;
  /** Only `date` is ever here. */
  format?: string;
}

/** The types that a schema names. An empty list allows all. */
export function typesIn(schema: ValueSchema | undefined): SchemaType[] {
  return [schema?.type ?? []].flat();
}
