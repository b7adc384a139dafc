import type * as z from 'zod/mini';
import { messageOf, SteplineError } from '../../errors/SteplineError.ts';
import { decodeText } from '../../project/decode.ts';
import { parseJson } from '../../project/json.ts';
import { checkShape } from '../../project/shape.ts';
import type { PageRequest } from '../storage/paging.ts';
import type { Call } from './Route.ts';

const PAGE_SIZE = 50;
const LARGEST_PAGE = 200;

export function bytesOf({ env: { incoming } }: Call, limit: number): Promise<Buffer> {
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

/** The body as JSON, whatever type it claims. An empty one is an empty object. */
export async function jsonOf(call: Call, limit: number): Promise<unknown> {
  const bytes = await bytesOf(call, limit);
  try {
    const text = decodeText(bytes);
    return text.trim() === '' ? {} : parseJson(text);
  } catch (thrown) {
    // The reader's own words are about files.
    throw new SteplineError('request-not-json', { reason: messageOf(thrown).replace(/^The file/, 'It') });
  }
}

export function shaped<Schema extends z.ZodMiniType>(schema: Schema, body: unknown): z.input<Schema> {
  if (typeof body !== 'object' || body === null || Array.isArray(body))
    throw new SteplineError('request-shape', { path: 'the body', expected: 'object' });
  checkShape(schema, body, 'request-shape');
  return body;
}

export function wholeNumberIn(call: Call, name: string, fallback: number, most: number): number {
  const text = call.req.query(name) || String(fallback);
  if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
  throw new SteplineError('request-range', { name, most });
}

export const pageQuery = ['q', 'limit', 'after'];

export function pageRequest(call: Call): PageRequest {
  const { q, after } = call.req.query();
  return { q, after: after || undefined, limit: wholeNumberIn(call, 'limit', PAGE_SIZE, LARGEST_PAGE) };
}

/** A name that the caller chooses, and that will stand in addresses. */
export function slugIn(call: Call, parameter: string): string {
  const name = call.req.param(parameter)!;
  if (!/^[a-z\d][a-z\d_-]{0,63}$/.test(name)) throw new SteplineError('slug-invalid', { name });
  return name;
}
