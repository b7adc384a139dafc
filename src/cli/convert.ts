import { Command, Option } from 'commander';
import { check } from '../engine/check/check.ts';
import { SteplineError } from '../errors/SteplineError.ts';
import { builtInTypes } from '../nodes/types.ts';
import { parseProject } from '../project/parse.ts';
import type { Project } from '../project/Project.ts';
import { stringifyProject } from '../project/stringify.ts';
import { readBytes } from '../server/readFile.ts';
import { describeError } from './describeError.ts';
import { exitStatus } from './exitStatus.ts';
import { checkWritable, writeOutputFile } from './outputFile.ts';

// The converters are loaded late, so that the other commands start without them.
const toCode = (typescript: boolean) => async (project: Project) =>
  (await import('../convert/toCode/toJavaScript.ts')).toJavaScript(project, { typescript });

const writers: Record<string, (project: Project) => Promise<string> | string> = {
  js: toCode(false),
  ts: toCode(true),
  mermaid: async (project) =>
    (await import('../convert/pictures/toMermaid.ts')).toMermaid(project, builtInTypes),
  svg: async (project) => (await import('../convert/pictures/toSvg.ts')).toSvg(project, builtInTypes),
  json: stringifyProject,
};

async function readProgram(file: string): Promise<Project> {
  const project = (await import('../convert/importProgram.ts')).importProgram(file, readBytes(file));
  const errors = check(project).filter(({ severity }) => severity === 'error');
  for (const error of errors) process.stderr.write(`to be mended: ${describeError(file, error, project)}\n`);
  return project;
}

async function convert(
  file: string,
  output: string | undefined,
  read: (file: string) => Promise<Project> | Project,
  write: (typeof writers)[string],
): Promise<void> {
  let project: Project | undefined;
  let blamed = output ?? file;
  try {
    if (output !== undefined)
      checkWritable(output, write === stringifyProject && read !== readProgram ? [] : [file]);
    blamed = file;
    const text = await write((project = await read(file)));
    if (output === undefined) process.stdout.write(text);
    else writeOutputFile(output, () => text);
  } catch (thrown) {
    if (!(thrown instanceof SteplineError)) throw thrown;
    process.stderr.write(`${describeError(blamed, thrown.report(), project)}\n`);
    process.exitCode = project ? exitStatus.failed : exitStatus.unusable;
  }
}

const outputOption = (): Option => new Option('-o, --output <file>', 'where to write (default: stdout)');

export const exportCommand = new Command('export')
  .description('convert a project to code or to a picture')
  .argument('<file>', 'a *.flow.json file')
  .addOption(new Option('--to <format>', 'what to make').choices(Object.keys(writers)).makeOptionMandatory())
  .addOption(outputOption())
  .action((file: string, { to, output }: { to: string; output?: string }) =>
    convert(file, output, (path) => parseProject(readBytes(path)), writers[to]!),
  );

export const importCommand = new Command('import')
  .description('make a project from JavaScript or from Flowgorithm; the program is read and never run')
  .argument('<file>', 'a .js, .mjs or .fprg file')
  .addOption(outputOption())
  .action((file: string, { output }: { output?: string }) =>
    convert(file, output, readProgram, stringifyProject),
  );
