import * as z from 'zod/mini';
import { runStatuses, type Endpoint, type PublishedProject } from '../../engine/serverApi.ts';
import type { Route } from './Route.ts';
import { startRoute } from './runRoutes.ts';

const text = { type: 'string' };
const time = { type: 'string', format: 'date-time' };
const whole = { type: 'integer' };

const schemas = {
  Run: {
    type: 'object',
    required: ['id', 'status', 'project', 'revision', 'flow', 'createdAt', 'inputs', 'logs', 'steps'],
    properties: {
      id: text,
      status: { enum: runStatuses },
      project: text,
      revision: whole,
      flow: text,
      schedule: text,
      createdAt: time,
      endedAt: time,
      waitingFor: { type: 'object', properties: { kind: { enum: ['ask', 'wait'] } } },
      inputs: { type: 'object' },
      result: {},
      logs: { type: 'array', items: text },
      steps: whole,
      error: { type: 'object', properties: { code: text, message: text, flow: text, node: text } },
    },
  },
  Problem: {
    type: 'object',
    required: ['title', 'status', 'detail', 'code'],
    properties: { title: text, status: whole, detail: text, code: text, params: { type: 'object' } },
  },
};

function content(schema: object, type = 'application/json'): object {
  return { content: { [type]: { schema } } };
}

function operationOf(
  route: Route,
  path = route.path,
  body: object | undefined = route.body && z.toJSONSchema(route.body),
): object {
  const parameters = (place: string, names: string[] = []): object[] =>
    names.map((name) => ({ name, in: place, required: place === 'path', schema: text }));
  const givesRun = /^\/runs\/:id(\/answer|\/cancel)?$/.test(route.path) || route === startRoute;
  const success = content(givesRun ? { $ref: '#/components/schemas/Run' } : { type: 'object' });
  const answers = Object.entries(route.answers).map(([status, description]) => [
    status,
    { description, ...(status !== '204' && success) },
  ]);
  const problem = content({ $ref: '#/components/schemas/Problem' }, 'application/problem+json');
  return {
    summary: route.summary,
    ...(route.role === 'none' ? { security: [] } : { description: `Needs the role ${route.role}.` }),
    parameters: [
      ...parameters('path', path.match(/(?<=\/:)\w+/g) ?? []),
      ...parameters('query', route.query),
      ...parameters('header', route.headers),
    ],
    ...(body && { requestBody: content(body) }),
    responses: { ...Object.fromEntries(answers), default: { description: 'It was refused', ...problem } },
  };
}

function inputsSchema({ inputs }: Endpoint): object {
  const typed = inputs.map(({ name, type }) => [
    name,
    type === 'any' ? {} : type === 'list' ? { type: 'array', items: {} } : { type },
  ]);
  const required = inputs.filter((input) => input.required).map(({ name }) => name);
  return { type: 'object', properties: Object.fromEntries(typed), required, additionalProperties: false };
}

/** The fixed routes, and an endpoint for each published flow. */
export function openApiOf(routes: Route[], projects: PublishedProject[], version: string): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes)
    (paths[`/api${route.path.replace(/:(\w+)/g, '{$1}')}`] ??= {})[route.method] = operationOf(route);
  for (const { slug, flows } of projects) {
    for (const flow of flows) {
      const path = `/api/projects/${slug}/flows/${encodeURIComponent(flow.name)}/runs`;
      const names = {
        operationId: `${slug}.${flow.name}`,
        summary: `Run ${flow.name} of ${slug}`,
        tags: [slug],
      };
      paths[path] = { post: { ...operationOf(startRoute, path, inputsSchema(flow)), ...names } };
    }
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Stepline', version },
    security: [{ token: [] }],
    paths,
    components: { schemas, securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
  };
}
