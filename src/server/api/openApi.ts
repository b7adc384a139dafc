import * as z from 'zod/mini';
import { allowedTypes } from '../../nodes/inputs.ts';
import type { Endpoint, PublishedProject } from '../../protocol/serverApi.ts';
import type { Route } from './Route.ts';
import { startRoute } from './runRoutes.ts';
import { problemSchema, schemaNames } from './schemas.ts';

/** Zod's `input` mode allows extra keys, so that a client keeps working when responses gain one. */
const io = 'input';

const addressOf = (id: string): string => `#/components/schemas/${id}`;

/** Leaves out the keys that only a schema in a file of its own may have. */
const embedded = ({ $schema: _dialect, $id: _id, ...schema }: z.core.JSONSchema.BaseSchema): object => schema;

function jsonSchemaOf(schema: z.core.$ZodType): object {
  const id = schemaNames.get(schema)?.id;
  if (id !== undefined) return { $ref: addressOf(id) };
  if (schema instanceof z.ZodMiniUnion) return { anyOf: schema.def.options.map(jsonSchemaOf) };
  return embedded(z.toJSONSchema(schema, { io }));
}

function namedSchemas(): object {
  const { schemas } = z.toJSONSchema(schemaNames, { io, uri: addressOf });
  return Object.fromEntries(Object.entries(schemas).map(([id, schema]) => [id, embedded(schema)]));
}

function content(schema: object, type = 'application/json'): object {
  return { content: { [type]: { schema } } };
}

function operationOf(route: Route, path = route.path): object {
  const { summary, role, query = {}, headers = [], body, responseBody } = route;
  const parameter = (place: string, name: string, schema: object = { type: 'string' }): object => ({
    name,
    in: place,
    required: place === 'path',
    schema,
  });
  const responses = Object.entries(route.responses).map(([status, description]) => [
    status,
    { description, ...(responseBody && content(jsonSchemaOf(responseBody))) },
  ]);
  const problem = content(jsonSchemaOf(problemSchema), 'application/problem+json');
  return {
    summary,
    ...(role === 'none' ? { security: [] } : { description: `Needs the role ${role}.` }),
    parameters: [
      ...(path.match(/(?<=\/:)\w+/g) ?? []).map((name) => parameter('path', name)),
      ...Object.entries(query).map(([name, schema]) => parameter('query', name, jsonSchemaOf(schema))),
      ...headers.map((name) => parameter('header', name)),
    ],
    ...(body && { requestBody: { required: true, ...content(jsonSchemaOf(body)) } }),
    responses: { ...Object.fromEntries(responses), default: { description: 'It was refused', ...problem } },
  };
}

/** An input's type and schema as one JSON Schema. */
function schemaOfInput(input: Endpoint['inputs'][number]): object {
  if (input.type === 'any') return input.schema ?? {};
  const [type] = allowedTypes(input);
  return { ...(type === 'array' && { items: {} }), ...input.schema, type };
}

/** A flow whose inputs all have defaults runs with no body. */
function inputsBody({ inputs }: Endpoint): object {
  const typed = inputs.map((input) => [input.name, schemaOfInput(input)]);
  const required = inputs.filter((input) => input.required).map(({ name }) => name);
  return {
    required: required.length > 0,
    ...content({
      type: 'object',
      properties: Object.fromEntries(typed),
      required,
      additionalProperties: false,
    }),
  };
}

/** The fixed routes, and an endpoint for each published flow. */
export function openApiOf(routes: Route[], projects: PublishedProject[], version: string): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes)
    (paths[`/api${route.path.replace(/:(\w+)/g, '{$1}')}`] ??= {})[route.method] = operationOf(route);
  const start = operationOf(startRoute, '');
  for (const { slug, flows } of projects) {
    for (const flow of flows) {
      paths[`/api/projects/${slug}/flows/${encodeURIComponent(flow.name)}/runs`] = {
        post: {
          ...start,
          operationId: `${slug}.${flow.name}`,
          summary: `Run ${flow.name} of ${slug}`,
          tags: [slug],
          requestBody: inputsBody(flow),
        },
      };
    }
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Stepline', version },
    security: [{ token: [] }],
    paths,
    components: { schemas: namedSchemas(), securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
  };
}
