import { literalIn } from '../../expression/literalIn.ts';
import { isRequired, type Input } from '../../nodes/inputs.ts';
import { typesIn, type SchemaType, type ValueSchema } from '../../nodes/ValueSchema.ts';
import { onlyTypeOf } from '../../project/readInput.ts';

/** A schema, with what else a form needs to know about a value. */
export interface FormSchema extends ValueSchema {
  properties?: Record<string, FormSchema>;
  items?: FormSchema;
  /** For the keys that `properties` does not name. */
  otherKeys?: FormSchema;
  /** Set on the object of a flow's inputs, which may have no other keys. */
  flow?: string;
  /** Set on one of those inputs. */
  input?: Input;
  /** The input's default, if that only spells out data. */
  fallback?: unknown;
  /** What a new item of a list starts as. */
  initial?: unknown;
  /** What is typed is a text, though a stored value may be of another type. */
  isTypedAsText?: boolean;
  /** A form as a whole always has one. */
  hasJsonView?: boolean;
}

export function schemaOfInput(input: Input): FormSchema {
  return {
    ...input.schema,
    ...(input.type !== 'any' && { type: onlyTypeOf(input) }),
    input,
    fallback: literalIn(input.default),
    hasJsonView: true,
  };
}

export function schemaOfInputs(inputs: Input[], flow: string): FormSchema {
  return {
    type: 'object',
    properties: Object.fromEntries(inputs.map((input) => [input.name, schemaOfInput(input)])),
    required: inputs.filter(isRequired).map(({ name }) => name),
    flow,
  };
}

export function namedKeys({ properties = {}, required = [] }: ValueSchema): string[] {
  return [...new Set([...Object.keys(properties), ...required])];
}

export function allows(schema: ValueSchema, type: SchemaType): boolean {
  return !schema.enum && (!schema.type || typesIn(schema).includes(type));
}

/** The one type that a schema asks for, leaving `null` aside. */
export function mainTypeOf(schema: ValueSchema): SchemaType | undefined {
  if (!schema.type) return schema.items ? 'array' : namedKeys(schema).length > 0 ? 'object' : undefined;
  const [only, ...others] = typesIn(schema).filter((type) => type !== 'null');
  return others.length === 0 ? only : undefined;
}

/** Such an input is always one text box, whatever it holds. */
export const isUntypedInput = ({ input }: FormSchema): boolean => input?.type === 'any' && !input.schema;
