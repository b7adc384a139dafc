import * as z from 'zod/mini';
import { builtInTypes } from '../../src/nodes/types.ts';
import { edgeSchema, flowSchema, nodeSchema, projectSchema } from '../../src/project/schema.ts';

/** The JSON Schema of a flow file, made from the schemas that read it. */
export function flowFileJsonSchema(): object {
  const dataRules = [...builtInTypes.values()].map(({ type, data }) => {
    const { properties } = z.toJSONSchema(data, { io: 'input', target: 'draft-7' });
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
    },
  });
  return { title: 'Stepline project', ...schema };
}
