import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect } from 'vitest';

/** Forbids the keys that a schema does not name, unless it says that there are more. */
const closed = (_key, schema) =>
  schema?.type === 'object' && schema.properties ? { additionalProperties: false, ...schema } : schema;

/** A client that checks each body and answer against an OpenAPI document. `unseen` has the successes not met yet. */
export function describedBy(document, client) {
  const { paths, components } = JSON.parse(JSON.stringify(document), closed);
  const ajv = new Ajv2020({ strict: false, formats: { 'date-time': /^\d{4}-\d\d-\d\dT[\d:.]+Z$/ } });
  const faultsOf = (schema, value) => (ajv.validate({ ...schema, components }, value) ? [] : ajv.errors);
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, operation]) =>
      operation.tags
        ? []
        : {
            ...operation,
            name: `${method} ${path}`,
            pattern: new RegExp(`^${method} ${path.replace(/\{\w+\}/g, '[^/]+')}(\\?|$)`, 'i'),
          },
    ),
  );
  const unseen = new Set(
    operations.flatMap(({ name, responses }) =>
      Object.keys(responses).flatMap((status) => (status === 'default' ? [] : `${name} ${status}`)),
    ),
  );

  async function send(method, path, sent?) {
    const { name, requestBody, responses } = operations.find(({ pattern }) =>
      pattern.test(`${method} /api${path}`),
    );
    expect(requestBody?.required, name).toBe(sent && true);
    if (sent) expect(faultsOf(requestBody.content['application/json'].schema, sent), name).toEqual([]);
    const { status, headers, body } = await client.send(method, path, sent);
    const { content } = responses[status < 400 ? status : 'default'];
    if (content) expect(faultsOf(content[headers.get('content-type')].schema, body), name).toEqual([]);
    else expect(body, name).toBeUndefined();
    unseen.delete(`${name} ${status}`);
    return body;
  }
  return { send, unseen };
}
