import * as z from 'zod/mini';
import { SteplineError } from '../errors/SteplineError.ts';
import { checkShape } from './shape.ts';

const response = z.union([
  z.object({ error: z.string() }),
  z.object({
    status: z.int(),
    headers: z.optional(z.record(z.string(), z.string())),
    body: z.optional(z.unknown()),
    cookies: z.optional(z.array(z.string())),
  }),
]);

const schema = z.object({
  name: z.optional(z.string()),
  inputs: z.optional(z.looseObject({})),
  answers: z.optional(z.array(z.union([z.string(), z.number(), z.boolean()]))),
  responses: z.optional(z.array(response)),
  effects: z.optional(
    z.array(
      z.union([
        z.object({ error: z.string() }),
        z.object({ exit: z.optional(z.string()), value: z.optional(z.unknown()) }),
      ]),
    ),
  ),
  seed: z.optional(z.int()),
  now: z.optional(z.string()),
  // Strict, because a misspelt key would be a check that is never made.
  expect: z.optional(
    z.strictObject({
      result: z.optional(z.unknown()),
      logs: z.optional(z.array(z.string())),
      error: z.optional(z.string()),
    }),
  ),
});

export type FlowTest = z.input<typeof schema>;

export const DEFAULT_SEED = 1;
export const DEFAULT_NOW = '2000-01-01T00:00:00Z';

/** The time at which a test's clock starts. One with no zone is in UTC, so that it is the same everywhere. */
export function startTime({ now = DEFAULT_NOW }: FlowTest): number {
  const time = /^\d{4}-\d\d-\d\d/.test(now) ? Date.parse(/T[\d:.]+$/.test(now) ? `${now}Z` : now) : NaN;
  if (Number.isNaN(time)) throw new SteplineError('test-now', { now });
  return time;
}

/** Validates a stored test, and throws an error that says why if it cannot run. */
export function readTest(stored: unknown): FlowTest {
  checkShape(schema, stored, 'test-shape');
  startTime(stored);
  if (Object.values(stored.expect ?? {}).every((value) => value === undefined))
    throw new SteplineError('test-expects-nothing');
  return stored;
}

export function nameOfTest({ name }: Record<string, unknown>, index: number): string {
  return typeof name === 'string' && name !== '' ? name : `#${index + 1}`;
}
