import * as z from 'zod/mini';
import { checkProject } from '../../analysis/check/check.ts';
import { describePlace } from '../../project/describePlace.ts';
import { thisEnvironment } from '../../engine/journal/Recording.ts';
import { analyseProject } from '../../analysis/ProjectAnalysis.ts';
import type { Endpoint } from '../../protocol/serverApi.ts';
import { runTestsOn, type Runner } from '../../engine/testing/runTests.ts';
import { runInWorker } from '../../engine/worker/runInWorker.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { describeTypes } from '../../nodes/defineNode.ts';
import { isRequired } from '../../nodes/inputs.ts';
import { parseProject } from '../../project/parse.ts';
import type { Project } from '../../project/Project.ts';
import { flowSchema } from '../../project/schema.ts';
import { stringifyProject } from '../../project/stringify.ts';
import type { Precondition } from '../storage/Projects.ts';
import { readBodyText } from './body.ts';
import { pageQuery, pageRequest, readSlug } from './readRequest.ts';
import type { Api, RequestContext, Route } from './Route.ts';
import { projectFileSchema, projectPageSchema, publishedSchema } from './schemas.ts';

const LARGEST_PROJECT_BYTES = 10_000_000;
const TESTING_SECONDS = 60;
const MAX_LISTED = 100;

function preconditionOf({ req }: RequestContext): Precondition {
  const names = (header: string, revision: number | undefined): boolean =>
    revision !== undefined &&
    header
      .split(',')
      .some((tag) => ['*', `"${revision}"`, `${revision}`].includes(tag.trim().replace(/^W\//, '')));
  const [match, noneMatch = ''] = [req.header('if-match'), req.header('if-none-match')];
  return (revision) => (match === undefined || names(match, revision)) && !names(noneMatch, revision);
}

/** Throws unless the checker and the project's own tests pass. Returns the project's endpoints. */
async function checkAndTest(project: Project, { types, spawn }: Api): Promise<Endpoint[]> {
  const analysis = analyseProject(project, types);
  const problems = checkProject(analysis).filter(({ severity }) => severity === 'error');
  if (problems[0]) {
    const reason = `${describePlace(project, problems[0], types).join(' › ')}: ${problems[0].message}`;
    throw new SteplineError('publish-problems', { reason }).with({ problems: problems.slice(0, MAX_LISTED) });
  }
  const deadline = Date.now() + TESTING_SECONDS * 1000;
  const runner: Runner = async (job, write) => {
    if (Date.now() > deadline) throw new SteplineError('limit-time', { limit: TESTING_SECONDS });
    return runInWorker(spawn, job, { types, write });
  };
  const tests = (await runTestsOn(runner, project, types)).report.tests.filter(
    ({ status }) => status === 'failed',
  );
  if (tests[0]) {
    const reason = `${tests[0].flow} › ${tests[0].name}: ${tests[0].failures[0]?.message}`;
    // The same tests may pass on their author's machine.
    throw new SteplineError('publish-tests', { reason, ...thisEnvironment() }).with({
      tests: tests.slice(0, MAX_LISTED),
    });
  }
  return [...analysis.flows.values()].map(({ name, inputs }) => ({
    name,
    inputs: inputs.map((input) => ({
      name: input.name,
      type: input.type,
      required: isRequired(input),
      ...(input.schema && { schema: input.schema }),
    })),
  }));
}

export const projectRoutes: Route[] = [
  {
    method: 'get',
    path: '/projects',
    role: 'editor',
    summary: 'List the published projects',
    query: pageQuery,
    responses: { 200: 'A page of projects' },
    responseBody: projectPageSchema,
    handle: async (context, { storage }) => context.json(await storage.projects.list(pageRequest(context))),
  },
  {
    method: 'get',
    path: '/projects/:slug',
    role: 'editor',
    summary: 'Get the flow file of a project',
    responses: { 200: 'The file, with its revision as the ETag' },
    responseBody: projectFileSchema,
    async handle(context, { storage }) {
      const { file, number } = await storage.projects.current(context.req.param('slug')!);
      return context.body(file, 200, { 'content-type': 'application/json', etag: `"${number}"` });
    },
  },
  {
    method: 'put',
    path: '/projects/:slug',
    role: 'editor',
    summary: 'Publish a flow file as a new revision, if the checker and its tests pass',
    headers: ['If-Match', 'If-None-Match'],
    body: z.union([projectFileSchema, flowSchema]),
    responses: { 200: 'The project was replaced', 201: 'The project is new' },
    responseBody: publishedSchema,
    async handle(context, api) {
      const slug = readSlug(context, 'slug');
      const project = parseProject(
        await readBodyText(context, Math.max(LARGEST_PROJECT_BYTES, api.settings.maxBody)),
      );
      const draft = {
        project: slug,
        // PostgreSQL cannot hold every control character in a text.
        name: (project.name || slug).replace(/\p{Cc}/gu, ' '),
        endpoints: JSON.stringify(await checkAndTest(project, api)),
        nodes: JSON.stringify(describeTypes(api.types).nodes),
        file: stringifyProject(project),
      };
      const { published, isFirst } = await api.storage.projects.publish(draft, preconditionOf(context));
      return context.json(published, isFirst ? 201 : 200, { etag: `"${published.revision}"` });
    },
  },
  {
    method: 'delete',
    path: '/projects/:slug',
    role: 'editor',
    summary: 'Remove the endpoints and schedules of a project; its runs stay',
    headers: ['If-Match'],
    responses: { 204: 'It is removed' },
    async handle(context, { storage }) {
      await storage.projects.remove(context.req.param('slug')!, preconditionOf(context));
      return context.body(null, 204);
    },
  },
];
