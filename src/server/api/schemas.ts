import * as z from 'zod/mini';
import type { Code } from '../../errors/catalogue.ts';
import type { Phrase } from '../../errors/Phrase.ts';
import { answerTypes } from '../../nodes/answers.ts';
import { inputTypes } from '../../nodes/inputs.ts';
import { flowSchema, projectSchema } from '../../project/schema.ts';
import {
  endedStatuses,
  roles,
  runStatuses,
  type ListedRun,
  type PublishedProject,
  type RunStatistics,
  type Schedule,
  type Token,
  type WholeRun,
} from '../../protocol/serverApi.ts';

// The response schemas. `satisfies` keeps each in line with the type that the server and the app share.

/** The schemas that have a name of their own in the OpenAPI document. */
export const schemaNames = z.registry<{ id: string }>();

function named<Schema extends z.ZodMiniType>(id: string, schema: Schema): Schema {
  schemaNames.add(schema, { id });
  return schema;
}

const text = z.string();
const count = z.int().check(z.nonnegative());
const time = z.string().check(z.meta({ format: 'date-time' }));
const anyObject = z.looseObject({});

const place = { flow: z.optional(text), node: z.optional(text), field: z.optional(text) };
const cause = {
  // Not an enum, because later versions add codes.
  code: text as z.ZodMiniType<Code>,
  params: z.record(text, z.union([text, z.number(), z.boolean(), z.null()])) as z.ZodMiniType<
    Record<string, string | number>
  >,
};
// The parts from which the editor translates a message.
const phrase = z.optional(z.object({ id: text, params: anyObject })) as z.ZodMiniOptional<
  z.ZodMiniType<Phrase>
>;
const span = z.optional(z.object({ start: count, end: count }));
const errorSchema = named(
  'Error',
  z.object({ ...cause, message: text, ...place, span, explanation: phrase, advice: phrase }),
);

function pageOf(id: string, item: z.ZodMiniType): z.ZodMiniType {
  return named(id, z.object({ items: z.array(item), next: z.optional(text) }));
}

export const problemSchema = named(
  'Problem',
  z.object({
    type: text,
    title: text,
    status: count,
    detail: text,
    ...cause,
    ...place,
    problems: z.optional(z.array(z.looseObject({ ...errorSchema.shape, severity: text }))),
    tests: z.optional(
      z.array(
        z.object({
          flow: text,
          name: text,
          status: z.literal('failed'),
          failures: z.array(z.extend(errorSchema, { diff: z.optional(z.array(text)) })),
        }),
      ),
    ),
  }),
);

export const healthSchema = named('Health', z.object({ status: z.literal('ok') }));

named('Flow', flowSchema);
export const projectFileSchema = named('ProjectFile', projectSchema);

export const publishedSchema = named(
  'PublishedProject',
  z.object({
    slug: text,
    name: text,
    revision: count,
    publishedAt: time,
    flows: z.array(
      z.object({
        name: text,
        inputs: z.array(
          z.object({
            name: text,
            type: z.enum(inputTypes),
            required: z.boolean(),
            schema: z.optional(anyObject),
          }),
        ),
      }),
    ),
  }) satisfies z.ZodMiniType<PublishedProject>,
);
export const projectPageSchema = pageOf('ProjectPage', publishedSchema);

const listedRunSchema = named(
  'ListedRun',
  z.object({
    id: text,
    status: z.enum(runStatuses),
    project: text,
    revision: count,
    flow: text,
    schedule: z.optional(text),
    createdAt: time,
    endedAt: z.optional(time),
    waitingFor: z.optional(
      z.union([
        z.object({
          kind: z.literal('ask'),
          step: count,
          variable: text,
          prompt: text,
          type: z.enum(answerTypes),
        }),
        // No `date-time`, which ends with the year 9999.
        z.object({ kind: z.literal('wait'), until: text }),
      ]),
    ),
    error: z.optional(errorSchema),
  }) satisfies z.ZodMiniType<ListedRun>,
);
export const runPageSchema = pageOf('RunPage', listedRunSchema);

export const runSchema = named(
  'Run',
  z.extend(listedRunSchema, {
    inputs: anyObject,
    result: z.optional(z.unknown()),
    logs: z.array(text),
    steps: count,
  }) satisfies z.ZodMiniType<WholeRun>,
);

export const recordingSchema = named(
  'Recording',
  z.object({
    recording: count,
    flow: text,
    seed: z.number(),
    maxSteps: count,
    environment: z.object({ timeZone: text, locale: text }),
    inputs: anyObject,
    ending: z.looseObject({ steps: count, error: z.optional(errorSchema) }),
    project: projectFileSchema,
    nodes: z.array(z.looseObject({ type: text, title: text })),
    journal: z.array(z.looseObject({ kind: text })),
    digests: z.record(text, text),
  }),
);

export const statisticsSchema = named(
  'Statistics',
  z.object({
    open: z.object({ queued: count, running: count, waiting: count }),
    hours: z.array(
      z.object({ hour: time, status: z.enum(endedStatuses), runs: count, milliseconds: z.int() }),
    ),
  }) satisfies z.ZodMiniType<RunStatistics>,
);

export const scheduleSchema = named(
  'Schedule',
  z.object({
    name: text,
    flow: text,
    cron: text,
    timezone: text,
    inputs: anyObject,
    nextAt: time,
    missed: count,
    lastRun: z.optional(text),
  }) satisfies z.ZodMiniType<Schedule>,
);
export const schedulePageSchema = pageOf('SchedulePage', scheduleSchema);

export const tokenSchema = named(
  'Token',
  z.object({ id: text, name: text, role: z.enum(roles), createdAt: time }) satisfies z.ZodMiniType<Token>,
);
export const tokenPageSchema = pageOf('TokenPage', tokenSchema);
export const newTokenSchema = named('NewToken', z.extend(tokenSchema, { token: text }));
