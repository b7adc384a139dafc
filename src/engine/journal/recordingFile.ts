import * as z from 'zod/mini';
import { catalogue, type Code } from '../../errors/catalogue.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { exactJson, withSortedKeys } from '../../expression/data.ts';
import { isPlainObject } from '../../expression/values.ts';
import { checkFileSize, decodeText, type FileContent } from '../../project/decode.ts';
import { digestOf } from '../../project/Digest.ts';
import { parseJson } from '../../project/json.ts';
import { readProject } from '../../project/parse.ts';
import { checkShape } from '../../project/shape.ts';
import { toSteplineError } from '../../errors/failure.ts';
import type { Recording } from './Recording.ts';

const RECORDING_VERSION = 1;

const object = z.looseObject({});
const count = z.int().check(z.nonnegative());
const optionalString = z.optional(z.string());
// Null is what JSON makes of NaN.
const primitive = z.union([z.string(), z.number(), z.boolean(), z.null()]);
const errorKeys = {
  code: z.custom<Code>((code) => typeof code === 'string' && Object.hasOwn(catalogue, code)),
  params: z.record(z.string(), primitive),
};
const place = { flow: optionalString, node: optionalString, field: optionalString };
const effect = {
  request: z.string(),
  fault: z.optional(z.object({ ...errorKeys, place: z.object(place), details: object })),
};

const entrySchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('clock'), reading: count, time: z.number() }),
  z.object({ kind: z.literal('output'), digest: z.string() }),
  z.object({ kind: z.enum(['ask', 'wait']), ...effect, value: z.optional(primitive) }),
  z
    .object({ kind: z.enum(['http', 'node']), ...effect, value: z.optional(object) })
    .check(z.refine(({ value, fault }) => (value ?? fault) !== undefined, { path: ['value'] })),
]);

const nodeShapeSchema = z.object({
  type: z.string(),
  title: z.string(),
  fields: z.optional(z.record(z.string(), z.enum(['text', 'expression']))),
  exits: z.optional(z.array(z.string())),
});

const schema = z.object({
  recording: z.literal(RECORDING_VERSION),
  flow: z.string(),
  seed: z.number(),
  maxSteps: z.number(),
  environment: z.object({ timeZone: z.string(), locale: z.string() }),
  inputs: object,
  ending: z.object({
    steps: count,
    cutAt: z.optional(count),
    error: z.optional(z.object({ ...errorKeys, ...place, message: z.string() })),
  }),
  project: object,
  nodes: z
    .array(nodeShapeSchema)
    .check(z.refine((nodes) => new Set(nodes.map(({ type }) => type)).size === nodes.length)),
  journal: z.array(entrySchema),
  digests: z.record(z.string(), z.string()),
});

const parts = [
  'flow',
  'seed',
  'maxSteps',
  'environment',
  'inputs',
  'ending',
  'project',
  'nodes',
  'journal',
] as const;

/** Digests a part's value, not its text, so that the file may be reindented or have its keys sorted. */
function partDigest(value: unknown): string {
  return digestOf(JSON.stringify(value, withSortedKeys));
}

export function stringifyRecording({ nodes = [], ...rest }: Recording): string {
  const recording = { ...rest, nodes };
  const digests = Object.fromEntries(parts.map((part) => [part, partDigest(recording[part])]));
  const entries = recording.journal.map((entry) => `\n    ${exactJson(entry)}`).join(',');
  const lines = parts.map(
    (part) => `  "${part}": ${part === 'journal' ? `[${entries}\n  ]` : exactJson(recording[part])},\n`,
  );
  const text = `{\n  "recording": ${RECORDING_VERSION},\n${lines.join('')}  "digests": ${JSON.stringify(digests)}\n}\n`;
  // Refuse now, rather than write a file that is too large to open.
  checkFileSize(new TextEncoder().encode(text).length);
  return text;
}

function jsonOf(content: FileContent): unknown {
  const text = decodeText(content);
  try {
    return JSON.parse(text);
  } catch {
    // Called only for its better error. Its limits on numbers and nesting are too strict for a run's recorded data.
    return parseJson(text);
  }
}

export function isRecording(content: FileContent): boolean {
  const file = jsonOf(content);
  return isPlainObject(file) && 'recording' in file && !('flows' in file || 'edges' in file);
}

export function parseRecording(content: FileContent): Recording {
  const file = jsonOf(content);
  if (!isPlainObject(file) || !('recording' in file)) throw new SteplineError('recording-foreign');
  if (typeof file.recording === 'number' && file.recording > RECORDING_VERSION) {
    throw new SteplineError('recording-version', { version: file.recording, known: RECORDING_VERSION });
  }
  checkShape(schema, file);
  try {
    const part = parts.find((name) => file.digests[name] !== partDigest(file[name]));
    if (part) throw new SteplineError('recording-damaged', { part });
  } catch (thrown) {
    throw toSteplineError(thrown);
  }
  const { recording: _version, digests: _digests, ...rest } = file;
  // The schema has checked every key that a replay relies on, but its inferred type is looser than `Recording`.
  return { ...(rest as unknown as Recording), project: readProject(file.project) };
}
