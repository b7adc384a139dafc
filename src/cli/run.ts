import { Command } from 'commander';
import { failedEnding, type Ending } from '../engine/execute.ts';
import { Output } from '../engine/Output.ts';
import { toRunResult } from '../engine/run.ts';
import { runInWorker } from '../engine/worker/runInWorker.ts';
import { limits } from '../errors/limits.ts';
import { SteplineError } from '../errors/SteplineError.ts';
import { suggest } from '../errors/suggest.ts';
import { display, toJson } from '../expression/data.ts';
import { parseProject } from '../project/parse.ts';
import type { Flow, Project } from '../project/Project.ts';
import { describeError } from './describeError.ts';
import { exitStatus } from './exitStatus.ts';
import { readInputPairs, readInputsFile } from './inputs.ts';
import { collectPair, seconds, wholeNumber } from './options.ts';
import { readBytes } from '../server/readFile.ts';
import { prepareWorker } from './spawnWorker.ts';
import { Terminal } from './Terminal.ts';

interface Options {
  flow?: string;
  input?: [string, string][];
  inputs?: string;
  json?: boolean;
  seed?: number;
  maxSteps?: number;
  timeout?: number;
}

export const runCommand = new Command('run')
  .description('run a flow: logs and the result go to stdout, prompts and errors to stderr')
  .argument('<file>', 'a *.flow.json file')
  .option('--flow <name>', "the flow to run (default: the file's first)")
  .option('--input <name=value>', 'one input; repeat it for more', collectPair)
  .option('--inputs <file>', 'a JSON object of inputs; --input overrides it')
  .option('--json', 'print one JSON object: status, result, logs, steps, error')
  .option('--seed <n>', 'fix what Math.random gives', wholeNumber(0, 2 ** 32 - 1))
  .option(
    '--max-steps <n>',
    `end the run after n steps (default: ${limits.steps})`,
    wholeNumber(1, Number.MAX_SAFE_INTEGER),
  )
  .option(
    '--timeout <seconds>',
    `end the run after this time, waits included (default: ${limits.busySeconds} s of computing)`,
    seconds,
  )
  .action(runFile);

function chooseFlow({ flows }: Project, name: string | undefined): Flow {
  const flow = flows.find((candidate) => name === undefined || candidate.name === name);
  if (flow) return flow;
  throw new SteplineError('flow-unknown', {
    name: name ?? '',
    ...suggest(
      name ?? '',
      flows.map((known) => known.name),
    ),
  });
}

async function runFile(file: string, options: Options): Promise<void> {
  const spawn = prepareWorker();
  const output = new Output();
  const terminal = new Terminal();
  let isLineOpen = false;
  const write = (text: string): void => {
    if (options.json) return output.write(text);
    process.stdout.write(text);
    isLineOpen = !text.endsWith('\n');
  };

  let project: Project | undefined;
  let blamedFile = file;
  let failure: number = exitStatus.unusable;
  let ending: Ending;
  try {
    project = parseProject(readBytes(file));
    const flow = chooseFlow(project, options.flow);
    blamedFile = options.inputs ?? file;
    const stored = options.inputs === undefined ? {} : readInputsFile(options.inputs);
    [blamedFile, failure] = [file, exitStatus.failed];
    const inputs = { ...stored, ...(options.input && readInputPairs(options.input, flow)) };
    const { seed, maxSteps, timeout: timeoutSeconds } = options;
    const settings = { write, seed, maxSteps, timeoutSeconds, ask: terminal.ask.bind(terminal) };
    ending = await runInWorker(spawn, { project, flow: flow.name, inputs }, settings);
  } catch (thrown) {
    if (!(thrown instanceof SteplineError)) throw thrown;
    ending = failedEnding(thrown);
  }
  terminal.close();

  if (isLineOpen) process.stdout.write('\n');
  const { error } = options.json ? printJson(ending, output.lines) : printResult(ending);
  if (error && !options.json) process.stderr.write(`${describeError(blamedFile, error, project)}\n`);
  process.exitCode = error ? failure : exitStatus.fine;
}

/** Returns the ending as it was printed: a result that cannot be written makes it a failure. */
function printResult(ending: Ending): Ending {
  try {
    if (ending.result !== undefined) process.stdout.write(`${display(ending.result)}\n`);
    return ending;
  } catch (thrown) {
    return failedEnding(thrown, ending.steps);
  }
}

function printJson(ending: Ending, logs: string[]): Ending {
  let printed: Ending;
  try {
    const hasResult = ending.result !== undefined;
    printed = hasResult ? { ...ending, result: JSON.parse(toJson(ending.result, 'spelled-out')) } : ending;
  } catch (thrown) {
    printed = failedEnding(thrown, ending.steps);
  }
  process.stdout.write(`${JSON.stringify(toRunResult(printed, logs))}\n`);
  return printed;
}
