import { limits } from '../errors/limits.ts';
import type { ErrorReport } from '../errors/SteplineError.ts';
import { readProject } from '../project/parse.ts';
import type { Project } from '../project/Project.ts';
import { execute } from './interpreter/execute.ts';
import { failedEnding, type Ending } from './interpreter/Ending.ts';
import { Machine } from './interpreter/Machine.ts';
import { Output } from './interpreter/Output.ts';
import { typesOf, type Capabilities } from '../nodes/plans.ts';
import { livePort, type PortOptions } from './port/livePort.ts';
import { freshSeed } from './interpreter/random.ts';

export interface RunOptions extends PortOptions, Capabilities {
  /** The flow to run; the project's first by default. */
  flow?: string;
  inputs?: Record<string, unknown>;
  /** Called with each line of output once it is complete. */
  onLog?: (line: string) => void;
  seed?: number;
  maxSteps?: number;
}

export interface RunResult {
  status: 'ok' | 'error';
  result?: unknown;
  logs: string[];
  steps: number;
  error?: ErrorReport;
}

export function toRunResult({ status, result, steps, error }: Ending, logs: string[]): RunResult {
  return { status, ...(result !== undefined && { result }), logs, steps, ...(error && { error }) };
}

/** Runs a flow in the calling thread. It resolves also when the flow fails or cannot start. */
export async function run(project: Project, options: RunOptions = {}): Promise<RunResult> {
  const { flow, inputs = {}, seed = freshSeed(), maxSteps = limits.steps, signal } = options;
  const output = new Output(options.onLog);
  let ending: Ending;
  try {
    const types = typesOf(options);
    ending = await execute(
      { project: readProject(project), flow, inputs },
      types,
      new Machine({
        port: livePort(options, types),
        seed,
        maxSteps,
        maxBusySeconds: limits.busySeconds,
        signal,
        write: (text) => output.write(text),
      }),
    );
  } catch (thrown) {
    ending = failedEnding(thrown);
  }
  try {
    output.close();
  } catch (thrown) {
    // `onLog` threw on the last line. An earlier error is the one to report.
    if (!ending.error) ending = failedEnding(thrown, ending.steps);
  }
  return toRunResult(ending, output.lines);
}
