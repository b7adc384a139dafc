import { parentPort, workerData } from 'node:worker_threads';
import { performJob } from '../../engine/Job.ts';
import type { JournalEntry } from '../../engine/journal/JournalledPort.ts';
import { isInterruption } from '../../engine/journal/Recording.ts';
import { Output } from '../../engine/interpreter/Output.ts';
import { livePort } from '../../engine/port/livePort.ts';
import { limits } from '../../errors/limits.ts';
import { typesWith, type describeTypes } from '../../nodes/defineNode.ts';
import type { Project } from '../../project/Project.ts';
import { storedOutcome } from '../storage/runRows.ts';
import type { FastPathBatch, FastPathJob, FastPathResult } from './FastPath.ts';

const BUSY_SECONDS = 0.02;

const { nodes, locked } = workerData as ReturnType<typeof describeTypes>;
const types = typesWith(nodes, locked);
const port = livePort({}, types);
const projects = new Map<string, Project>();

async function perform({ revision, flow, inputs, seed }: FastPathJob): Promise<FastPathResult | undefined> {
  const output = new Output();
  const journal: JournalEntry[] = [];
  const outcome = await performJob(
    {
      project: projects.get(revision)!,
      flow,
      inputs: JSON.parse(inputs) as Record<string, unknown>,
      seed,
      maxSteps: limits.steps,
      past: { journal: [], steps: 0 },
    },
    types,
    {
      port,
      maxBusySeconds: BUSY_SECONDS,
      write: (text) => output.write(text),
      onEntry: (entry) => journal.push(entry),
    },
  );
  if (isInterruption(outcome.error)) return undefined;
  return {
    stored: storedOutcome(outcome, output.lines),
    journal: journal.length === 0 ? undefined : JSON.stringify(journal),
  };
}

async function performAll({ dropped, added, jobs }: FastPathBatch): Promise<void> {
  for (const [revision, project] of added) projects.set(revision, project);
  const results = [];
  for (const job of jobs) results.push(await perform(job));
  for (const revision of dropped) projects.delete(revision);
  parentPort?.postMessage(results);
}

parentPort?.on('message', (batch: FastPathBatch) => void performAll(batch));
