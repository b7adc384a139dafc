import { Command } from 'commander';
import { checkProject } from '../analysis/check/check.ts';
import { analyseProject } from '../analysis/ProjectAnalysis.ts';
import type { Problem } from '../analysis/check/Problem.ts';
import { SteplineError } from '../errors/SteplineError.ts';
import { parseProject } from '../project/parse.ts';
import type { Project } from '../project/Project.ts';
import { counted } from './counted.ts';
import { describeError } from './describeError.ts';
import { exitStatus } from './exitStatus.ts';
import { readBytes } from '../host/readFile.ts';
import type { CapabilityOptions } from './capabilities.ts';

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
  .action((files: string[], options: CapabilityOptions & { json?: boolean }) => {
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
      ? [JSON.stringify({ problems })]
      : [...results.flatMap((result) => describeProblems(result, options)), summary];
    process.stdout.write(`${lines.join('\n')}\n`);
    if (results.some(({ project }) => !project)) process.exitCode = exitStatus.unusable;
    else process.exitCode = errors > 0 ? exitStatus.failed : exitStatus.success;
  });

function describeProblems({ file, project, problems }: Checked, { types }: CapabilityOptions): string[] {
  return problems.map((problem) => `${problem.severity}: ${describeError(file, problem, project, types)}`);
}

function checkFile(file: string, { types }: CapabilityOptions): Checked {
  try {
    const project = parseProject(readBytes(file));
    return { file, project, problems: checkProject(analyseProject(project, types)) };
  } catch (thrown) {
    if (!(thrown instanceof SteplineError)) throw thrown;
    return { file, problems: [{ severity: 'error', ...thrown.report() }] };
  }
}
