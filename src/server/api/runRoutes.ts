import { once } from 'node:events';
import * as z from 'zod/mini';
import { thisEnvironment, type RecordedEnding, type Recording } from '../../engine/journal/Recording.ts';
import { stringifyRecording } from '../../engine/journal/recordingFile.ts';
import { hasEnded, includesRole, runStatuses } from '../../protocol/serverApi.ts';
import { limits } from '../../errors/limits.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { exactJson } from '../../expression/data.ts';
import { readAnswer } from '../../nodes/answers.ts';
import { RENEWAL_MILLISECONDS } from '../storage/Lease.ts';
import { listedRun, queuedRun, waitingFor, wholeRunJson } from '../storage/runRows.ts';
import type { RunFilter } from '../storage/Runs.ts';
import type { RunRow } from '../storage/tables.ts';
import { statistics } from '../storage/tallies.ts';
import { hashOf } from '../storage/Tokens.ts';
import { readBody } from './body.ts';
import { checkRunnable, readInputs } from './inputs.ts';
import {
  readCount,
  countSchema,
  pageQuery,
  pageRequest,
  validate,
  readValidBody,
  type Count,
} from './readRequest.ts';
import type { Api, RequestContext, Route } from './Route.ts';
import { recordingSchema, runPageSchema, runSchema, statisticsSchema } from './schemas.ts';

const answerSchema = z.strictObject({
  answer: z.union([z.string(), z.number(), z.boolean()]),
  step: z.optional(z.int()),
});
const filterSchema = z.partial(
  z.object({ project: z.string(), status: z.enum(runStatuses), flow: z.string() }),
);
const hourCount: Count = { fallback: 24, most: 24 * 366 };
const runResponses = { 200: 'The run has ended', 202: 'The run is still going; Location says where to ask' };

const isAwaited = ({ req }: RequestContext): boolean =>
  !/\brespond-async\b/i.test(req.header('prefer') ?? '');

function runResponse(run: RunRow, status = 200, headers = {}): Response {
  return new Response(wholeRunJson(run), {
    status,
    headers: { 'content-type': 'application/json', ...headers },
  });
}

async function whenEnded(context: RequestContext, { submitter }: Api, accepted: RunRow): Promise<Response> {
  const run = isAwaited(context) ? await submitter.awaitEnd(accepted) : accepted;
  if (isAwaited(context) && hasEnded(run.status)) return runResponse(run);
  return runResponse(run, 202, { location: `/api/runs/${run.id}` });
}

/** The run that the path names. The `runner` role gets a 404 for the runs of other tokens. */
async function findRun(context: RequestContext, { storage }: Api): Promise<RunRow> {
  const id = context.req.param('id')!;
  const token = context.get('token');
  const run = await storage.runs.find({ id });
  if (run && (run.token === token.id || includesRole(token.role, 'editor'))) return run;
  throw new SteplineError('not-found', { path: `/api/runs/${id}` });
}

async function recordingOf(run: RunRow, { storage }: Api): Promise<Recording> {
  const revision = await storage.projects.revision(run.project, run.revision);
  const ending: RecordedEnding =
    run.ending === null ? { steps: 0, cutAt: 0 } : (JSON.parse(run.ending) as RecordedEnding);
  if (!hasEnded(run.status)) ending.error = new SteplineError('run-open').report();
  else if (run.ending === null)
    ending.error = run.error === null ? new SteplineError('stopped').report() : listedRun(run).error;
  return {
    project: revision.parsed,
    nodes: JSON.parse(revision.nodes) as Recording['nodes'],
    flow: run.flow,
    inputs: JSON.parse(run.inputs) as Recording['inputs'],
    seed: run.seed,
    maxSteps: limits.steps,
    environment: thisEnvironment(),
    journal: (await storage.runs.journalOf(run.id)).journal,
    ending,
  };
}

export const startRoute: Route = {
  method: 'post',
  path: '/projects/:slug/flows/:flow/runs',
  role: 'runner',
  summary: 'Run a flow; the body is its inputs',
  headers: ['Prefer', 'Idempotency-Key'],
  body: z.looseObject({}),
  responses: runResponses,
  responseBody: runSchema,
  async handle(context, api) {
    const [project, flow] = [context.req.param('slug')!, context.req.param('flow')!];
    const body = await readBody(context, api.settings.maxBody);
    const revision = await api.storage.projects.current(project);
    const inputs = readInputs(body, revision, flow, api.types);
    checkRunnable(revision, flow, inputs, api.types);
    const token = context.get('token').id;
    const key = context.req.header('idempotency-key');
    const fresh = queuedRun({
      project,
      revision: revision.number,
      flow,
      inputs: exactJson(inputs),
      token,
      schedule: null,
      request_key: key ? hashOf(`${token} ${project} ${flow} ${key}`) : null,
    });
    return whenEnded(context, api, await api.submitter.accept(fresh, revision, isAwaited(context)));
  },
};

export const runRoutes: Route[] = [
  startRoute,
  {
    method: 'get',
    path: '/runs',
    role: 'editor',
    summary: 'List runs, newest first',
    query: { ...filterSchema.shape, ...pageQuery },
    responses: { 200: 'A page of runs, without their inputs, results and logs' },
    responseBody: runPageSchema,
    async handle(context, { storage }) {
      const given = Object.entries(context.req.query());
      const filter: RunFilter = validate(
        filterSchema,
        Object.fromEntries(given.filter(([name, value]) => name in filterSchema.shape && value)),
      );
      return context.json(await storage.runs.list(filter, pageRequest(context)));
    },
  },
  {
    method: 'get',
    path: '/statistics',
    role: 'editor',
    summary: 'Count the open runs, and those that ended in each of the last hours',
    query: { project: z.string(), hours: countSchema(hourCount) },
    responses: { 200: 'The counts and durations' },
    responseBody: statisticsSchema,
    async handle(context, { storage }) {
      const hours = readCount(context, 'hours', hourCount);
      return context.json(
        await statistics(storage.database, hours, context.req.query('project') || undefined),
      );
    },
  },
  {
    method: 'get',
    path: '/runs/:id',
    role: 'runner',
    summary: 'Get a run',
    responses: { 200: 'The run' },
    responseBody: runSchema,
    handle: async (context, api) => runResponse(await findRun(context, api)),
  },
  {
    method: 'get',
    path: '/runs/:id/recording',
    role: 'editor',
    summary: 'Get a run as a file for the debugger and "stepline replay"',
    responses: { 200: 'The recording' },
    responseBody: recordingSchema,
    async handle(context, api) {
      const recording = await recordingOf(await findRun(context, api), api);
      return context.body(stringifyRecording(recording), 200, { 'content-type': 'application/json' });
    },
  },
  {
    method: 'post',
    path: '/runs/:id/answer',
    role: 'runner',
    summary: 'Answer the Ask at which a run waits',
    headers: ['Prefer'],
    body: answerSchema,
    responses: runResponses,
    responseBody: runSchema,
    async handle(context, api) {
      const { answer, step } = await readValidBody(context, api.settings.maxBody, answerSchema);
      const run = await findRun(context, api);
      const question = waitingFor(run);
      if (question?.kind !== 'ask' || (step ?? question.step) !== question.step)
        throw new SteplineError('run-not-asking');
      readAnswer(String(answer), question.type);
      const answered = await api.storage.runs.answer(run, String(answer));
      if (!answered) throw new SteplineError('run-not-asking');
      api.queue.push(run.id, answered.due_at!);
      return whenEnded(context, api, answered);
    },
  },
  {
    method: 'post',
    path: '/runs/:id/cancel',
    role: 'runner',
    summary: 'Cancel a run that has not ended',
    responses: { 200: 'The cancelled run' },
    responseBody: runSchema,
    async handle(context, api) {
      const run = await findRun(context, api);
      const cancelled = run.status === 'cancelled' ? run : await api.storage.runs.cancel(run.id);
      if (!cancelled) throw new SteplineError('run-ended');
      if (run.status !== 'running') return runResponse(cancelled);
      // Its worker still stores the run's progress. One in another process finds out at its next lease renewal.
      const released = once(api.worker.released, run.id, {
        signal: AbortSignal.timeout(RENEWAL_MILLISECONDS + 500),
      });
      api.worker.stop(run.id);
      await released.catch(() => undefined);
      return runResponse(await findRun(context, api));
    },
  },
];
