import * as z from 'zod/mini';
import { readInput } from '../../project/readInput.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { checkShape } from '../../project/shape.ts';
import type { PageRequest } from '../storage/paging.ts';
import { readBody, bodyValue } from './body.ts';
import type { RequestContext } from './Route.ts';

/** A query parameter that is a whole number from 1 to `most`. */
export interface Count {
  fallback: number;
  most: number;
}

const pageSize: Count = { fallback: 50, most: 200 };

export function validate<Schema extends z.ZodMiniType>(schema: Schema, body: unknown): z.input<Schema> {
  if (typeof body !== 'object' || body === null || Array.isArray(body))
    throw new SteplineError('request-shape', { path: 'the body', expected: 'object' });
  checkShape(schema, body, 'request-shape');
  return body;
}

/**
 * Reads and validates a body. A form's field stays a string if the schema accepts that, and is otherwise read as JSON.
 */
export async function readValidBody<Schema extends z.ZodMiniObject>(
  context: RequestContext,
  limit: number,
  schema: Schema,
): Promise<z.input<Schema>> {
  const readField = (name: string, text: string): unknown =>
    Object.hasOwn(schema.shape, name) && !z.safeParse(schema.shape[name]!, text).success
      ? readInput(text, { name, type: 'any', default: '' })
      : text;
  return validate(schema, bodyValue(await readBody(context, limit), readField));
}

export function countSchema({ fallback, most }: Count): z.ZodMiniType {
  return z.prefault(z.int().check(z.gte(1), z.lte(most)), fallback);
}

export function readCount(context: RequestContext, name: string, { fallback, most }: Count): number {
  const text = context.req.query(name) || String(fallback);
  if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
  throw new SteplineError('request-range', { name, most });
}

export const pageQuery = { q: z.string(), limit: countSchema(pageSize), after: z.string() };

export function pageRequest(context: RequestContext): PageRequest {
  const { q, after } = context.req.query();
  return { q, after: after || undefined, limit: readCount(context, 'limit', pageSize) };
}

/** Reads a path parameter that the caller chooses as a name, and that must be safe in URLs. */
export function readSlug(context: RequestContext, parameter: string): string {
  const name = context.req.param(parameter)!;
  if (!/^[a-z\d][a-z\d_-]{0,63}$/.test(name)) throw new SteplineError('slug-invalid', { name });
  return name;
}
