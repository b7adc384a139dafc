import { Command } from 'commander';
import { describePlace } from '../project/describePlace.ts';
import type { FlowCoverage } from '../engine/testing/coverage.ts';
import type { Failure } from '../engine/testing/testFailures.ts';
import { runTestsOn, type Runner, type TestResult } from '../engine/testing/runTests.ts';
import { workerPool } from '../engine/worker/workerPool.ts';
import { runInWorker } from '../engine/worker/runInWorker.ts';
import { SteplineError } from '../errors/SteplineError.ts';
import type { NodeTypes } from '../nodes/types.ts';
import { parseProject } from '../project/parse.ts';
import type { Project } from '../project/Project.ts';
import { readBytes } from '../host/readFile.ts';
import { counted } from './counted.ts';
import { describeError } from './describeError.ts';
import { exitStatus } from './exitStatus.ts';
import { toJUnit, type Suite } from './junit.ts';
import { checkWritable, writeOutputFile } from './outputFile.ts';
import { spawnWorker } from '../host/sandbox/spawnWorker.ts';
import type { CapabilityOptions } from './capabilities.ts';

interface Options extends CapabilityOptions {
  coverage?: boolean;
  junit?: string;
}

export const testCommand = new Command('test')
  .description("run the flows' own tests; they touch no network and never wait")
  .argument('<file...>', '*.flow.json files')
  .option('--coverage', 'list the nodes that no test runs, and the exits that none takes')
  .option('--junit <file>', 'also write the results as JUnit XML')
  .action(testFiles);

const print = (lines: string[]): boolean => process.stdout.write(lines.map((line) => `${line}\n`).join(''));

function reportUnusable(file: string, thrown: unknown): string {
  if (!(thrown instanceof SteplineError)) throw thrown;
  process.stderr.write(`${describeError(file, thrown.report())}\n`);
  process.exitCode = exitStatus.unusable;
  return thrown.message;
}

async function testFiles(files: string[], { coverage, junit, types }: Options): Promise<void> {
  try {
    if (junit !== undefined) checkWritable(junit, files);
  } catch (thrown) {
    return void reportUnusable(junit!, thrown);
  }
  const workers = workerPool(spawnWorker);
  const runner: Runner = (job, write) => runInWorker(workers.spawn, job, { types, write });
  const suites: Suite[] = [];
  for (const file of files) {
    try {
      const project = parseProject(readBytes(file));
      const { report } = await runTestsOn(runner, project, types);
      const cases = report.tests.map((test) => ({
        ...test,
        details: test.failures.flatMap((failure) => describeFailure(failure, project, types)),
      }));
      suites.push({ file, cases });
      print([file, ...(cases.length === 0 ? ['  no tests'] : cases.flatMap(describeCase))]);
      if (coverage) print(report.coverage.flatMap((flow) => describeCoverage(flow, project, types)));
    } catch (thrown) {
      suites.push({ file, cases: [], readError: reportUnusable(file, thrown) });
    }
  }
  workers.close();
  const all = suites.flatMap(({ cases }) => cases);
  const failed = all.filter(({ status }) => status === 'failed').length;
  const unread = suites.filter(({ readError }) => readError !== undefined).length;
  const rest = unread > 0 ? ` ${counted(unread, 'file')} could not be read.` : '';
  print([`${all.length - failed} passed, ${failed} failed.${rest}`]);
  if (failed > 0) process.exitCode ??= exitStatus.failed;
  if (junit !== undefined) writeOutputFile(junit, () => toJUnit(suites));
}

function describeFailure(failure: Failure, project: Project, types: NodeTypes): string[] {
  const place = describePlace(project, failure, types).join(' › ');
  const legend = failure.diff ? ' (- expected, + actual)' : '';
  return [`${place && `${place}: `}${failure.message}${legend}`, ...(failure.diff ?? [])];
}

function describeCase({ status, flow, name, details }: TestResult & { details: string[] }): string[] {
  return [
    `  ${status === 'passed' ? 'ok  ' : 'FAIL'}  ${flow} › ${name}`,
    ...details.map((line) => `        ${line}`),
  ];
}

function describeCoverage(
  { flow, nodes, exits, missed }: FlowCoverage,
  project: Project,
  types: NodeTypes,
): string[] {
  const percent = Math.floor(
    (100 * (nodes.covered + exits.covered)) / Math.max(1, nodes.total + exits.total),
  );
  const misses = missed.map(({ node, exit }) => {
    const [, name] = describePlace(project, { flow, node }, types);
    return exit === undefined ? `    never run: ${name}` : `    never taken: the exit "${exit}" of ${name}`;
  });
  return [
    `  coverage of ${flow}: ${percent}%, ${nodes.covered} of ${nodes.total} nodes and ${exits.covered} of ${exits.total} exits`,
    ...misses,
  ];
}
