import * as z from 'zod/mini';
import { storedValueSchema } from '../../src/nodes/inputs.ts';
import { defaultRegion } from '../../src/expression/Region.ts';
import { builtInTypes } from '../../src/nodes/types.ts';
import { schemaTypes } from '../../src/nodes/ValueSchema.ts';
import { edgeSchema, flowSchema, nodeSchema, projectSchema } from '../../src/project/schema.ts';

const valueSchemaRef = { $ref: '#/definitions/valueSchema' };

/** What is checked of an input's `schema`. Any other value opens too, with a warning, so it is not refused here. */
const valueSchema = {
  anyOf: [
    {
      type: 'object',
      properties: {
        type: { anyOf: [{ enum: schemaTypes }, { type: 'array', items: { enum: schemaTypes } }] },
        enum: { type: 'array' },
        properties: { type: 'object', additionalProperties: valueSchemaRef },
        required: { type: 'array', items: { type: 'string' } },
        items: valueSchemaRef,
        format: { const: 'date' },
      },
    },
    { description: 'Anything else draws a warning, and is not checked.' },
  ],
};

const regionProperties = {
  timeZone: {
    description: 'The IANA time zone of the everyday functions, as a string.',
    default: defaultRegion.timeZone,
    examples: ['Europe/Berlin'],
  },
  locale: {
    description: 'The BCP 47 locale of the everyday functions, as a string.',
    default: defaultRegion.locale,
    examples: ['de-DE'],
  },
};

/** The JSON Schema of a flow file, made from the schemas that read it. */
export function flowFileJsonSchema(): object {
  const dataRules = [...builtInTypes.values()].map(({ type, data }) => {
    const { properties } = z.toJSONSchema(data, {
      io: 'input',
      target: 'draft-7',
      override({ zodSchema, jsonSchema }) {
        if (zodSchema === storedValueSchema) jsonSchema.allOf = [valueSchemaRef];
      },
    });
    return {
      if: { properties: { type: { const: type } }, required: ['type'] },
      // oxlint-disable-next-line unicorn/no-thenable -- `then` is JSON Schema's keyword
      then: { properties: { data: { type: ['object', 'null'], properties } } },
    };
  });
  const names = z.registry<{ id: string }>();
  names.add(nodeSchema, { id: 'node' }).add(edgeSchema, { id: 'edge' }).add(flowSchema, { id: 'flow' });
  const schema = z.toJSONSchema(z.union([projectSchema, flowSchema]), {
    io: 'input',
    target: 'draft-7',
    metadata: names,
    override({ zodSchema, jsonSchema }) {
      if (zodSchema === nodeSchema) jsonSchema.allOf = dataRules as typeof jsonSchema.allOf;
      // They have no type, because the reader opens a file whatever it holds here.
      if (zodSchema === projectSchema) Object.assign(jsonSchema.properties, regionProperties);
    },
  });
  return { title: 'Stepline project', ...schema, definitions: { ...schema.definitions, valueSchema } };
}
