import { Command } from 'commander';
import type { Problem } from '../analysis/check/Problem.ts';
import { findProblems, toProblem } from '../analysis/findProblems.ts';
import { analyseProject } from '../analysis/ProjectAnalysis.ts';
import { SteplineError } from '../errors/SteplineError.ts';
import { isPlainObject } from '../expression/values.ts';
import { readBytes } from '../host/readFile.ts';
import { parseProject } from '../project/parse.ts';
import type { Project } from '../project/Project.ts';
import type { CapabilityOptions } from './capabilities.ts';
import { counted } from './counted.ts';
import { describeError } from './describeError.ts';
import { exitStatus } from './exitStatus.ts';

interface Checked {
  file: string;
  /** Undefined when the file cannot be read. */
  project?: Project;
  problems: Problem[];
}

export const checkCommand = new Command('check')
  .description('list problems without running; errors fail the check, warnings do not')
  .argument('<file...>', '*.flow.json files')
  .option('--json', 'print one JSON object with the list of problems')
  .option('--strict', 'let warnings fail the check too')
  .action((files: string[], options: CapabilityOptions & { json?: boolean; strict?: boolean }) => {
    const results = files.map((file) => checkFile(file, options));
    const problems = results.flatMap(({ file, problems: found }) =>
      found.map((problem) => ({ file, ...problem })),
    );
    const errors = problems.filter(({ severity }) => severity === 'error').length;
    const summary =
      problems.length === 0
        ? 'No problems.'
        : `${counted(errors, 'error')}, ${counted(problems.length - errors, 'warning')}.`;
    const lines = options.json
      ? [JSON.stringify({ problems }, withRemovalsAsNull)]
      : [...results.flatMap((result) => describeProblems(result, options)), summary];
    process.stdout.write(`${lines.join('\n')}\n`);
    if (results.some(({ project }) => !project)) process.exitCode = exitStatus.unusable;
    else
      process.exitCode =
        (options.strict ? problems.length : errors) > 0 ? exitStatus.failed : exitStatus.success;
  });

function describeProblems({ file, project, problems }: Checked, { types }: CapabilityOptions): string[] {
  return problems.flatMap((problem) => [
    `${problem.severity}: ${describeError(file, problem, project, types)}`,
    ...(problem.fixes?.[0] ? [`  fix: ${problem.fixes[0].title}`] : []),
  ]);
}

/** JSON would drop a key that a fix removes. In a node's data, null counts as no value. */
function withRemovalsAsNull(key: string, value: unknown): unknown {
  if (key !== 'changes' || !isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, change]) => [name, change ?? null]));
}

function checkFile(file: string, { types }: CapabilityOptions): Checked {
  try {
    const project = parseProject(readBytes(file));
    return { file, project, problems: findProblems(analyseProject(project, types)).map(toProblem) };
  } catch (thrown) {
    if (!(thrown instanceof SteplineError)) throw thrown;
    return { file, problems: [{ severity: 'error', ...thrown.report() }] };
  }
}
