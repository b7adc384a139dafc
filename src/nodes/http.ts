import * as z from 'zod/mini';
import { SteplineError } from '../errors/SteplineError.ts';
import { toJson } from '../expression/data.ts';
import { builtInNode, field, optionalField, storedIn } from './definition.ts';
import type { HttpReply, HttpRequest, SecretText } from './effects.ts';
import { source, sourcesByName } from './schemas.ts';

export const httpMethods = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];
export const DEFAULT_TIMEOUT_SECONDS = 30;
const MAX_TIMEOUT_SECONDS = 3600;
const MAX_RETRIES = 20;

const methodOf = (method: string): string => method.trim().toUpperCase() || 'GET';

/** Whether what follows these pieces of an address is still in its path. Only the author's own text can end that. */
export function isInPath(before: readonly unknown[]): boolean {
  return !before.some((piece) => typeof piece === 'string' && /[?#]/.test(piece));
}

/** A placeholder at the very start is a base address. Any other is one component, whatever it holds. */
function encodeComponent(value: string, before: SecretText): string {
  if (before.length === 0) return value;
  // No encoding keeps a path of dots from climbing to its parent.
  if (isInPath(before) && /^\.\.?$/.test(value)) throw new SteplineError('http-dot-segment', { value });
  return encodeURIComponent(value);
}

function encodeBody(body: unknown): HttpRequest['body'] {
  if (body === undefined) return undefined;
  if (typeof body === 'string') return { text: body, type: 'text/plain; charset=utf-8' };
  return { text: toJson(body), type: 'application/json' };
}

export const httpNode = builtInNode({
  type: 'http',
  title: 'HTTP',
  family: 'outside',
  waits: true,
  data: z.object({
    url: source,
    method: source,
    headers: sourcesByName,
    body: source,
    variable: source,
    timeout: source,
    retries: source,
  }),
  initial: (unused) => ({ variable: unused('reply') }),
  storedKeys: ['status', 'headers', 'body'],
  exits: () => ['next'],
  fields: ({ url, headers, body, variable }) => [
    field('secretText', url, 'url'),
    ...Object.entries(headers).map(([name, value]) => field('secretText', value, 'headers', name)),
    ...optionalField('expression', body, 'body'),
    ...optionalField('target', variable, 'variable'),
  ],
  summary: ({ url, method, variable }) => url && storedIn(variable, `${methodOf(method)} ${url}`),
  check({ url, headers, body, timeout, retries, ...data }, checker) {
    const method = methodOf(data.method);
    if (url.trim() === '') checker.error('url', 'http-address-missing');
    if (!httpMethods.includes(method))
      checker.error('method', 'http-method', { method, methods: httpMethods.join(', ') });
    if (body.trim() !== '' && (method === 'GET' || method === 'HEAD'))
      checker.error('body', 'http-body', { method });
    for (const name of Object.keys(headers).filter((header) => !/^[\w!#$%&'*+.^`|~-]+$/.test(header))) {
      checker.error(`headers.${name}`, 'http-header-name', { name });
    }
    if (timeout.trim() !== '' && !(Number(timeout) > 0 && Number(timeout) <= MAX_TIMEOUT_SECONDS)) {
      checker.error('timeout', 'http-timeout-range', { limit: MAX_TIMEOUT_SECONDS });
    }
    if (!/^\d*$/.test(retries.trim()) || Number(retries) > MAX_RETRIES) {
      checker.error('retries', 'http-retries-range', { limit: MAX_RETRIES });
    }
  },
  compile(data, compiler) {
    const next = compiler.exit('next');
    const url = compiler.secretText('url', encodeComponent);
    const headers = Object.keys(data.headers).map((name) => ({
      name,
      value: compiler.secretText(`headers.${name}`),
    }));
    const body = data.body.trim() === '' ? undefined : compiler.expression('body');
    const store = compiler.store('variable');
    return (frame) => {
      const request: HttpRequest = {
        method: methodOf(data.method),
        url: url(frame),
        headers: headers.map(({ name, value }) => [name, value(frame)]),
        body: encodeBody(body?.(frame)),
        timeoutSeconds: Number(data.timeout) || DEFAULT_TIMEOUT_SECONDS,
        retries: Number(data.retries),
      };
      return compiler.perform({ kind: 'http', request }, (value) => {
        const reply = value as HttpReply;
        if (reply.status >= 400)
          throw new SteplineError('http-status', { status: reply.status }).with({ ...reply });
        store(frame, reply);
        return next;
      });
    };
  },
  code: (data) => ({
    kind: 'step',
    target: 'variable',
    write(writer) {
      const headers = Object.keys(data.headers).map(
        (name) => `${JSON.stringify(name)}: ${writer.text(`headers.${name}`)}`,
      );
      const options = [
        methodOf(data.method) !== 'GET' && `method: "${methodOf(data.method)}"`,
        headers.length > 0 && `headers: { ${headers.join(', ')} }`,
        data.body.trim() !== '' && `body: ${writer.expression('body')}`,
        Number(data.timeout) > 0 && `timeout: ${Number(data.timeout)}`,
        Number(data.retries) > 0 && `retries: ${Number(data.retries)}`,
      ].filter(Boolean);
      return `await ${writer.helper('request')}(${writer.text('url', 'encoded')}${options.length > 0 ? `, { ${options.join(', ')} }` : ''})`;
    },
  }),
});
