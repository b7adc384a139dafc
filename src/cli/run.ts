import { Command } from 'commander';
import { failedEnding, type Ending } from '../engine/interpreter/Ending.ts';
import type { JournalEntry } from '../engine/journal/JournalledPort.ts';
import { thisEnvironment, type Recording, type RunSetup } from '../engine/journal/Recording.ts';
import { recordedEnding } from '../engine/replay.ts';
import { stringifyRecording } from '../engine/journal/recordingFile.ts';
import { freshSeed } from '../engine/interpreter/random.ts';
import { runInWorker, type WorkerRunOptions } from '../engine/worker/runInWorker.ts';
import { limits } from '../errors/limits.ts';
import { SteplineError } from '../errors/SteplineError.ts';
import { suggest } from '../errors/suggest.ts';
import { describeTypes } from '../nodes/defineNode.ts';
import { parseProject } from '../project/parse.ts';
import type { Flow, Project } from '../project/Project.ts';
import { exitStatus } from './exitStatus.ts';
import { readInputPairs, readInputsFile } from './inputs.ts';
import { collectPair, positiveNumber, wholeNumber } from './options.ts';
import { readBytes } from '../host/readFile.ts';
import { checkWritable, writeOutputFile } from './outputFile.ts';
import { RunPrinter } from './RunPrinter.ts';
import { spawnWorker } from '../host/sandbox/spawnWorker.ts';
import { Terminal } from './Terminal.ts';
import type { CapabilityOptions } from './capabilities.ts';

interface Options extends CapabilityOptions {
  flow?: string;
  input?: [string, string][];
  inputs?: string;
  json?: boolean;
  seed?: number;
  maxSteps?: number;
  timeout?: number;
  record?: string;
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
    positiveNumber,
  )
  .option('--record <file>', 'write a recording, for "stepline replay" and the debugger')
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
  const printer = new RunPrinter(options.json, options.types);
  const terminal = new Terminal();
  let project: Project | undefined;
  let blamedFile = file;
  let failure: number = exitStatus.unusable;
  let ending: Ending;
  let recording: Recording | undefined;
  try {
    project = parseProject(readBytes(file));
    const flow = chooseFlow(project, options.flow);
    blamedFile = options.inputs ?? file;
    const stored = options.inputs === undefined ? {} : readInputsFile(options.inputs);
    blamedFile = options.record ?? file;
    if (options.record !== undefined) checkWritable(options.record, [file, options.inputs]);
    [blamedFile, failure] = [file, exitStatus.failed];
    const inputs = { ...stored, ...(options.input && readInputPairs(options.input, flow)) };
    const { seed = freshSeed(), maxSteps = limits.steps, timeout: timeoutSeconds } = options;
    const setup = { project, flow: flow.name, inputs, seed, maxSteps };
    const settings = {
      types: options.types,
      write: printer.write,
      timeoutSeconds,
      ask: terminal.ask.bind(terminal),
    };
    if (options.record === undefined) ending = await runInWorker(spawnWorker, setup, settings);
    else [ending, recording] = await record(setup, settings);
  } catch (thrown) {
    if (!(thrown instanceof SteplineError)) throw thrown;
    ending = failedEnding(thrown);
  }
  terminal.close();
  process.exitCode = printer.end(ending, blamedFile, project) ? exitStatus.success : failure;
  if (recording) writeOutputFile(options.record!, () => stringifyRecording(recording));
}

/** Ctrl+C stops the run and not the command, so that what has happened so far is still recorded. */
async function record(setup: RunSetup, settings: WorkerRunOptions): Promise<[Ending, Recording]> {
  const journal: JournalEntry[] = [];
  const stopper = new AbortController();
  process.once('SIGINT', () => stopper.abort());
  const onEntry = (entry: JournalEntry): number => journal.push(entry);
  const outcome = await runInWorker(
    spawnWorker,
    { ...setup, past: { journal: [], steps: 0 } },
    { ...settings, onEntry, signal: stopper.signal },
  );
  return [
    outcome,
    {
      ...setup,
      nodes: describeTypes(settings.types).nodes,
      environment: thisEnvironment(),
      journal,
      ending: recordedEnding(outcome),
    },
  ];
}
