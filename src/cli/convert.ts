import { Command, Option } from 'commander';
import { checkProject } from '../analysis/check/check.ts';
import { analyseProject } from '../analysis/ProjectAnalysis.ts';
import { SteplineError, type ErrorReport } from '../errors/SteplineError.ts';
import type { NodeTypes } from '../nodes/types.ts';
import { parseProject } from '../project/parse.ts';
import type { Project } from '../project/Project.ts';
import { stringifyProject } from '../project/stringify.ts';
import { readBytes } from '../host/readFile.ts';
import { describeError } from './describeError.ts';
import { exitStatus } from './exitStatus.ts';
import { checkWritable, writeOutputFile } from './outputFile.ts';
import type { CapabilityOptions } from './capabilities.ts';

// The converters are loaded late, so that the other commands start without them.
type Exporter = (
  project: Project,
  types: NodeTypes,
  warn: (warning: ErrorReport) => void,
) => Promise<string> | string;
type Options = CapabilityOptions & { output?: string };

const toCode =
  (isTyped: boolean): Exporter =>
  async (project, types) => {
    const { codeLines, textOf } = await import('../convert/toCode/toJavaScript.ts');
    return textOf(codeLines(project, types, isTyped));
  };

const exporters: Record<string, Exporter> = {
  js: toCode(false),
  ts: toCode(true),
  async mermaid(project, types, warn) {
    const { mermaidWarnings, toMermaid } = await import('../convert/pictures/toMermaid.ts');
    const diagram = toMermaid(project, types);
    mermaidWarnings(project, diagram).forEach(warn);
    return diagram;
  },
  svg: async (project, types) => (await import('../convert/pictures/toSvg.ts')).toSvg(project, types),
  json: stringifyProject,
};

async function readProgram(file: string, types: NodeTypes): Promise<Project> {
  const project = (await import('../convert/importProgram.ts')).importProgram(file, readBytes(file));
  const errors = checkProject(analyseProject(project, types)).filter(({ severity }) => severity === 'error');
  for (const error of errors) process.stderr.write(`to be mended: ${describeError(file, error, project)}\n`);
  return project;
}

async function convert(
  file: string,
  { output, types }: Options,
  read: (file: string, types: NodeTypes) => Promise<Project> | Project,
  write: Exporter,
): Promise<void> {
  let project: Project | undefined;
  let blamed = output ?? file;
  try {
    if (output !== undefined)
      checkWritable(output, write === stringifyProject && read !== readProgram ? [] : [file]);
    blamed = file;
    const text = await write((project = await read(file, types)), types, (warning) =>
      process.stderr.write(`warning: ${describeError(file, warning)}\n`),
    );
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
  .addOption(
    new Option('--to <format>', 'what to make').choices(Object.keys(exporters)).makeOptionMandatory(),
  )
  .addOption(outputOption())
  .action((file: string, options: Options & { to: string }) =>
    convert(file, options, (path) => parseProject(readBytes(path)), exporters[options.to]!),
  );

export const importCommand = new Command('import')
  .description('make a project from JavaScript or from Flowgorithm; the program is read and never run')
  .argument('<file>', 'a .js, .mjs or .fprg file')
  .addOption(outputOption())
  .action((file: string, options: Options) => convert(file, options, readProgram, stringifyProject));
