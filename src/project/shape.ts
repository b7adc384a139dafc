import * as z from 'zod/mini';
import { SteplineError } from '../errors/SteplineError.ts';

function describeIssue(issue: z.core.$ZodIssue): string {
  if (issue.code === 'invalid_type') return issue.expected === 'array' ? 'list' : issue.expected;
  if (issue.code === 'invalid_value') return issue.values.map((value) => JSON.stringify(value)).join(' | ');
  if (
    issue.code === 'invalid_union' &&
    issue.errors.flat().every(({ code, path }) => code === 'invalid_type' && path.length === 0)
  )
    return [...new Set(issue.errors.flat().map(describeIssue))].join(' | ');
  return issue.code === 'too_small' && issue.origin === 'array'
    ? 'list of one or more'
    : 'value of another form';
}

/**
 * Throws at the first place where `value` does not match the schema. Callers keep using `value`, not the schema's
 * parsed copy, so that unknown keys are preserved exactly.
 */
export function checkShape<Schema extends z.ZodMiniType>(
  schema: Schema,
  value: unknown,
  code: 'file-shape' | 'test-shape' | 'request-shape' = 'file-shape',
): asserts value is z.input<Schema> {
  const issue = z.safeParse(schema, value).error?.issues[0];
  if (!issue) return;
  if (issue.code === 'unrecognized_keys')
    throw new SteplineError(code === 'request-shape' ? 'request-key' : 'key-unknown', {
      path: z.core.toDotPath([...issue.path, issue.keys[0]!]),
    });
  throw new SteplineError(code, { path: z.core.toDotPath(issue.path), expected: describeIssue(issue) });
}
