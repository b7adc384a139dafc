import { toSteplineError } from '../../errors/failure.ts';
import { limits } from '../../errors/limits.ts';
import { typesOf, type Capabilities } from '../../nodes/plans.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import { DEFAULT_SEED, nameOfTest, readTest, type FlowTest } from '../../project/FlowTest.ts';
import { readProject } from '../../project/parse.ts';
import type { Project } from '../../project/Project.ts';
import type { Ending } from '../interpreter/Ending.ts';
import { Output } from '../interpreter/Output.ts';
import { sumOf, type Tally } from '../interpreter/Tally.ts';
import { performJob, type Job } from '../Job.ts';
import { livePort } from '../port/livePort.ts';
import { coverageOf, type FlowCoverage } from './coverage.ts';
import { testFailures, type Failure } from './testFailures.ts';

export interface TestResult {
  flow: string;
  name: string;
  status: 'passed' | 'failed';
  failures: Failure[];
}

export interface TestReport {
  status: 'ok' | 'error';
  passed: number;
  failed: number;
  /** In the order of the file. */
  tests: TestResult[];
  coverage: FlowCoverage[];
}

/** Performs a job, in this thread or in a worker. */
export type Runner = (job: Job, write: (text: string) => void) => Promise<Ending>;

export function testJob(project: Project, flow: string, test: FlowTest): Job & { flow: string } {
  return {
    project,
    flow,
    inputs: test.inputs ?? {},
    seed: test.seed ?? DEFAULT_SEED,
    maxSteps: limits.steps,
    test,
  };
}

export async function runTestsOn(
  runner: Runner,
  project: Project,
  types: NodeTypes,
): Promise<{ report: TestReport; tallies: Tally[] }> {
  let tallies: Tally[] = [];
  const failuresOf = async (flow: string, stored: unknown): Promise<Failure[]> => {
    const test = readTest(stored);
    const output = new Output();
    const ending = await runner(testJob(project, flow, test), (text) => output.write(text));
    tallies = sumOf([...tallies, ...ending.tallies]);
    return testFailures(test, ending, output.lines);
  };
  const tests: TestResult[] = [];
  for (const { name: flow, tests: stored = [] } of project.flows) {
    for (const [index, test] of stored.entries()) {
      const failures = await failuresOf(flow, test).catch((thrown: unknown) => [
        toSteplineError(thrown).report(),
      ]);
      tests.push({
        flow,
        name: nameOfTest(test, index),
        status: failures.length === 0 ? 'passed' : 'failed',
        failures,
      });
    }
  }
  const failed = tests.filter(({ status }) => status === 'failed').length;
  const coverage = coverageOf(project, types, tallies);
  return {
    report: { status: failed === 0 ? 'ok' : 'error', passed: tests.length - failed, failed, tests, coverage },
    tallies,
  };
}

/** Runs every test of every flow in the calling thread. It resolves also when tests fail. */
export async function runTests(
  project: Project,
  { signal, ...capabilities }: Capabilities & { signal?: AbortSignal } = {},
): Promise<TestReport> {
  const types = typesOf(capabilities);
  const host = {
    port: livePort({}, types),
    maxBusySeconds: limits.busySeconds,
    signal,
    onEntry: () => undefined,
  };
  const runner: Runner = (job, write) => performJob(job, types, { ...host, write });
  return (await runTestsOn(runner, readProject(project), types)).report;
}
