import * as z from 'zod/mini';
import { readInput } from '../../project/readInput.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { checkShape } from '../../project/shape.ts';
import type { PageRequest } from '../storage/paging.ts';
import { bodyOf, dataIn } from './body.ts';
import type { Call } from './Route.ts';

/** A query parameter that is a whole number from 1 to `most`. */
export interface Count {
  fallback: number;
  most: number;
}

const pageSize: Count = { fallback: 50, most: 200 };

export function shaped<Schema extends z.ZodMiniType>(schema: Schema, body: unknown): z.input<Schema> {
  if (typeof body !== 'object' || body === null || Array.isArray(body))
    throw new SteplineError('request-shape', { path: 'the body', expected: 'object' });
  checkShape(schema, body, 'request-shape');
  return body;
}

/** In a form, a field stays text if the schema takes text there, and is else read as JSON. */
export async function shapedBody<Schema extends z.ZodMiniObject>(
  call: Call,
  limit: number,
  schema: Schema,
): Promise<z.input<Schema>> {
  const readField = (name: string, text: string): unknown =>
    Object.hasOwn(schema.shape, name) && !z.safeParse(schema.shape[name]!, text).success
      ? readInput(text, { name, type: 'any', default: '' })
      : text;
  return shaped(schema, dataIn(await bodyOf(call, limit), readField));
}

export function countSchema({ fallback, most }: Count): z.ZodMiniType {
  return z.prefault(z.int().check(z.gte(1), z.lte(most)), fallback);
}

export function countIn(call: Call, name: string, { fallback, most }: Count): number {
  const text = call.req.query(name) || String(fallback);
  if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
  throw new SteplineError('request-range', { name, most });
}

export const pageQuery = { q: z.string(), limit: countSchema(pageSize), after: z.string() };

export function pageRequest(call: Call): PageRequest {
  const { q, after } = call.req.query();
  return { q, after: after || undefined, limit: countIn(call, 'limit', pageSize) };
}

/** A name that the caller chooses, and that will stand in addresses. */
export function slugIn(call: Call, parameter: string): string {
  const name = call.req.param(parameter)!;
  if (!/^[a-z\d][a-z\d_-]{0,63}$/.test(name)) throw new SteplineError('slug-invalid', { name });
  return name;
}
