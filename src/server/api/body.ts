import { promisify } from 'node:util';
import { brotliDecompress, unzip } from 'node:zlib';
import { messageOf, SteplineError } from '../../errors/SteplineError.ts';
import { decodeText } from '../../project/decode.ts';
import { parseJson } from '../../project/json.ts';
import type { RequestContext } from './Route.ts';

// A body that is JSON is read as JSON whatever its headers claim: `curl -d` calls everything a form.
// The headers serve to read other bodies, or to say why they are refused.

const FORM = 'application/x-www-form-urlencoded';
/** Clients send these types by default, so they say nothing about the body. */
const defaultTypes = ['', FORM, 'text/plain', 'application/octet-stream'];

const decompressors = new Map([
  ...['gzip', 'x-gzip', 'deflate'].map((name) => [name, promisify(unzip)] as const),
  ['br', promisify(brotliDecompress)],
]);

/** Skips a byte-order mark, and the zero bytes of UTF-16. */
function beginsAsJson(bytes: Buffer): boolean {
  return /^[\s\0ï»¿þÿ]*[{[]/.test(bytes.toString('latin1', 0, 1000));
}

function receive({ env: { incoming } }: RequestContext, limit: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const refuse = (): void => reject(new SteplineError('request-too-large', { limit }));
    const cutOff = (): void => reject(new SteplineError('request-not-json', { reason: 'It was cut off.' }));
    if (Number(incoming.headers['content-length']) > limit) return refuse();
    if (incoming.destroyed) return cutOff();
    const chunks: Buffer[] = [];
    let size = 0;
    incoming
      .on('data', (chunk: Buffer) => ((size += chunk.length) > limit ? refuse() : chunks.push(chunk)))
      .on('end', () => resolve(Buffer.concat(chunks)))
      .on('error', cutOff);
  });
}

async function decompress({ req }: RequestContext, bytes: Buffer, limit: number): Promise<Buffer> {
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  const encoding = req.header('content-encoding')?.toLowerCase() || (isGzip ? 'gzip' : 'identity');
  if (encoding === 'identity' || bytes.length === 0) return bytes;
  const decompressor = decompressors.get(encoding);
  if (!decompressor && beginsAsJson(bytes)) return bytes;
  if (!decompressor) throw new SteplineError('request-encoding', { encoding });
  try {
    return await decompressor(bytes, { maxOutputLength: limit });
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE')
      throw new SteplineError('request-too-large', { limit });
    // Not "[", with which many Brotli streams begin.
    if (beginsAsJson(bytes) && bytes[0] !== 0x5b) return bytes;
    throw new SteplineError('request-damaged', { encoding, reason: messageOf(thrown) });
  }
}

function contentTypeOf({ req }: RequestContext): { type: string; charset: string } {
  const header = req.header('content-type')?.toLowerCase() ?? '';
  return {
    type: header.split(';')[0]!.trim(),
    charset: /; *charset="?([^\s";]+)/.exec(header)?.[1] ?? 'utf-8',
  };
}

/** The body's text. `limit` holds for the bytes that are sent, and again for what they unpack to. */
export async function readBodyText(context: RequestContext, limit: number): Promise<string> {
  const bytes = await decompress(context, await receive(context, limit), limit);
  const { type, charset } = contentTypeOf(context);
  const mayBeJson = defaultTypes.includes(type) || type.endsWith('json') || beginsAsJson(bytes);
  if (!mayBeJson && bytes.toString('latin1').trim() !== '') throw new SteplineError('request-type', { type });
  try {
    return decodeText(bytes);
  } catch (thrown) {
    if (/^utf-?(8|16)/.test(charset)) throw thrown;
    throw new SteplineError('request-type', { type: `${type}; charset=${charset}` });
  }
}

/** What a request has sent: JSON, or the fields of a form, which are all text. */
export type Body = { json: unknown } | { form: Map<string, string> };

/** Not `URLSearchParams`, which silently replaces invalid UTF-8. */
function parseForm(text: string): Map<string, string> {
  const fields = new Map<string, string>();
  for (const pair of text.split('&').filter(Boolean)) {
    const [key = '', ...rest] = pair.replaceAll('+', ' ').split('=');
    let name: string, value: string;
    try {
      [name, value] = [decodeURIComponent(key), decodeURIComponent(rest.join('='))];
    } catch {
      throw new SteplineError('request-form', { name: key });
    }
    if (fields.has(name)) throw new SteplineError('request-form', { name });
    fields.set(name, value);
  }
  return fields;
}

/** An empty body is an empty object. */
export async function readBody(context: RequestContext, limit: number): Promise<Body> {
  try {
    const text = await readBodyText(context, limit);
    const isForm = contentTypeOf(context).type === FORM && /^[^\s"'<=[{][^\s=]*=/.test(text);
    return isForm ? { form: parseForm(text) } : { json: text.trim() === '' ? {} : parseJson(text) };
  } catch (thrown) {
    if (thrown instanceof SteplineError && thrown.code.startsWith('request-')) throw thrown;
    // The parser's messages speak of a file.
    throw new SteplineError('request-not-json', { reason: messageOf(thrown).replace(/^The file/, 'It') });
  }
}

/** The body's value. `readField` gives a form's texts their types. */
export function bodyValue(body: Body, readField: (name: string, text: string) => unknown): unknown {
  if ('json' in body) return body.json;
  return Object.fromEntries([...body.form].map(([name, text]) => [name, readField(name, text)]));
}
