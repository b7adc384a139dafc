import * as z from 'zod/mini';
import { toSteplineError } from '../../errors/failure.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { toJson } from '../../expression/data.ts';
import { conversionReason } from '../../expression/explain/operations.ts';
import type { Frame } from '../../expression/values.ts';
import { builtInNode, field, optionalField, storedIn, type TextPiece } from '../definition.ts';
import type { HttpReply, HttpRequest, Refusal, SecretText } from '../effects.ts';
import { source, sourcesByName } from '../schemas.ts';
import { statusError } from './httpStatus.ts';
import type { ValueSchema } from '../ValueSchema.ts';
import { refuseMissingValue, refuseRelativeLink, toAddress, toSecretText } from './httpTexts.ts';

export const httpMethods = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];
export const DEFAULT_TIMEOUT_SECONDS = 30;
const MAX_TIMEOUT_SECONDS = 3600;
const MAX_RETRIES = 20;

interface CompiledText {
  /** The field that it came from. */
  id: string;
  evaluate: (frame: Frame) => TextPiece[];
}

const replySchema: ValueSchema = {
  type: 'object',
  properties: {
    status: { type: 'number' },
    headers: { type: 'object' },
    body: {},
    cookies: { type: 'array', items: { type: 'string' } },
  },
  required: ['status', 'headers', 'body'],
};

const methodOf = (method: string): string => method.trim().toUpperCase() || 'GET';

function encodeBody(body: unknown): HttpRequest['body'] {
  if (body === undefined) return undefined;
  if (typeof body === 'string') return { text: body, type: 'text/plain; charset=utf-8' };
  return { text: toJson(body), type: 'application/json' };
}

/** Makes reading a key throw. A browser hides a reply's cookies, and reporting none would be wrong. */
function forbidReading(owner: object, key: string): void {
  Object.defineProperty(owner, key, {
    configurable: true,
    get() {
      throw new SteplineError('http-browser-cookies');
    },
  });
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
    bodyType: z.optional(z.enum(['json', 'form'])),
    form: sourcesByName,
    basicAuth: z.optional(z.object({ user: source, password: source })),
    redirects: z._default(z.boolean(), true),
    variable: source,
    timeout: source,
    retries: source,
  }),
  initial: (unused) => ({ variable: unused('reply') }),
  storedSchema: () => replySchema,
  exits: () => ['next'],
  fields: ({ url, headers, basicAuth, body, form, variable }) => [
    field('secretText', url, 'url'),
    ...Object.entries(headers).map(([name, value]) => field('secretText', value, 'headers', name)),
    ...Object.entries(basicAuth ?? {}).map(([part, value]) => field('secretText', value, 'basicAuth', part)),
    ...optionalField('expression', body, 'body'),
    ...Object.entries(form).map(([name, value]) => field('secretText', value, 'form', name)),
    ...optionalField('target', variable, 'variable'),
  ],
  summary: ({ url, method, variable }) => url && storedIn(variable, `${methodOf(method)} ${url}`),
  check({ url, headers, basicAuth, body, form, timeout, retries, ...data }, checker) {
    const method = methodOf(data.method);
    if (url.trim() === '') checker.error('url', 'http-address-missing');
    if (!httpMethods.includes(method))
      checker.error('method', 'http-method', { method, methods: httpMethods.join(', ') });
    if ((body.trim() !== '' || Object.keys(form).length > 0) && (method === 'GET' || method === 'HEAD'))
      checker.error(body.trim() === '' ? 'method' : 'body', 'http-body', { method });
    const authorization = Object.keys(headers).find((name) => name.toLowerCase() === 'authorization');
    if (basicAuth && authorization) checker.warn(`headers.${authorization}`, 'http-auth-twice');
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
    const textOf = (id: string): CompiledText => ({ id, evaluate: compiler.secretText(id) });
    const textsOf = (key: 'headers' | 'form'): [string, CompiledText][] =>
      Object.keys(data[key]).map((name) => [name, textOf(`${key}.${name}`)]);
    const [url, headers, form] = [textOf('url'), textsOf('headers'), textsOf('form')];
    const login = data.basicAuth && {
      user: textOf('basicAuth.user'),
      password: textOf('basicAuth.password'),
    };
    const body = data.body.trim() === '' ? undefined : compiler.expression('body');
    const store = compiler.store('variable');

    function encode(value: unknown): HttpRequest['body'] {
      try {
        return encodeBody(value);
      } catch (thrown) {
        const error = toSteplineError(thrown);
        throw compiler.explain(error, 'body', value, (seen) => conversionReason(error, seen, [seen]));
      }
    }

    function receive(
      frame: Frame,
      { isNotText, hasHiddenCookies, hasLostCookie, ...reply }: HttpReply,
    ): void {
      if (reply.status >= 400) throw statusError(reply, hasLostCookie);
      if (isNotText && compiler.mayReadKey('variable', 'body')) {
        const { status, headers } = reply;
        const type = headers['content-type'] ?? 'application/octet-stream';
        throw new SteplineError('http-not-text', { type }).with({ status, headers });
      }
      if (hasHiddenCookies) {
        forbidReading(reply, 'cookies');
        forbidReading(reply.headers, 'set-cookie');
      }
      store(frame, reply);
    }

    return (frame) => {
      let refusal: Refusal | undefined;
      const piecesOf = ({ id, evaluate }: CompiledText): TextPiece[] => {
        const pieces = evaluate(frame);
        refusal ??= refuseMissingValue(pieces, id);
        return pieces;
      };
      const fill = (text: CompiledText): SecretText => toSecretText(piecesOf(text));
      const fillAll = (texts: [string, CompiledText][]): [string, SecretText][] =>
        texts.map(([name, text]) => [name, fill(text)]);
      const address = piecesOf(url);
      const request: HttpRequest = {
        method: methodOf(data.method),
        url: toAddress(address),
        headers: fillAll(headers),
        basicAuth: login && { user: fill(login.user), password: fill(login.password) },
        body: body && encode(body(frame)),
        form: form.length > 0 ? fillAll(form) : undefined,
        bodyType: data.bodyType,
        redirects: data.redirects ? undefined : false,
        timeoutSeconds: Number(data.timeout) || DEFAULT_TIMEOUT_SECONDS,
        retries: Number(data.retries),
      };
      refusal ??= refuseRelativeLink(address);
      return compiler.perform({ kind: 'http', request, refusal }, (reply) => {
        receive(frame, reply as HttpReply);
        return next;
      });
    };
  },
  code: (data) => ({
    kind: 'step',
    target: 'variable',
    write(writer) {
      const texts = (key: 'headers' | 'basicAuth' | 'form'): string | false => {
        const entries = Object.keys(data[key] ?? {}).map(
          (name) => `${key === 'basicAuth' ? name : JSON.stringify(name)}: ${writer.text(`${key}.${name}`)}`,
        );
        return entries.length > 0 && `${key}: { ${entries.join(', ')} }`;
      };
      const options = [
        methodOf(data.method) !== 'GET' && `method: "${methodOf(data.method)}"`,
        texts('headers'),
        texts('basicAuth'),
        data.body.trim() !== '' && `body: ${writer.expression('body')}`,
        texts('form'),
        data.bodyType && `bodyType: "${data.bodyType}"`,
        !data.redirects && 'redirects: false',
        Number(data.timeout) > 0 && `timeout: ${Number(data.timeout)}`,
        Number(data.retries) > 0 && `retries: ${Number(data.retries)}`,
      ].filter(Boolean);
      return `await ${writer.helper('request')}(${writer.text('url', 'encoded')}${options.length > 0 ? `, { ${options.join(', ')} }` : ''})`;
    },
  }),
});
