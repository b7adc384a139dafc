import { failedEnding, type Ending } from '../engine/interpreter/Ending.ts';
import { Output } from '../engine/interpreter/Output.ts';
import { toRunResult } from '../engine/run.ts';
import { asJson, display } from '../expression/data.ts';
import type { NodeTypes } from '../nodes/types.ts';
import type { Project } from '../project/Project.ts';
import { describeError } from './describeError.ts';

/** Prints a run as it goes, or with `--json` as one object at its end. */
export class RunPrinter {
  private readonly output: Output | undefined;
  private readonly types: NodeTypes | undefined;
  private isLineOpen = false;

  constructor(isJson = false, types?: NodeTypes) {
    this.types = types;
    this.output = isJson ? new Output() : undefined;
  }

  readonly write = (text: string): void => {
    if (this.output) return this.output.write(text);
    process.stdout.write(text);
    this.isLineOpen = !text.endsWith('\n');
  };

  /** `more` is added to the JSON object. Says whether the run succeeded: a result that cannot be written fails it. */
  end(ending: Ending, file: string, project: Project | undefined, more: object = {}): boolean {
    let printed = ending;
    try {
      if (ending.result !== undefined)
        printed = { ...ending, result: (this.output ? asJson : display)(ending.result) };
    } catch (thrown) {
      printed = failedEnding(thrown, ending.steps);
    }
    const { result, error } = printed;
    if (this.output)
      process.stdout.write(`${JSON.stringify({ ...toRunResult(printed, this.output.lines), ...more })}\n`);
    else {
      if (this.isLineOpen) process.stdout.write('\n');
      if (typeof result === 'string') process.stdout.write(`${result}\n`);
      if (error) process.stderr.write(`${describeError(file, error, project, this.types)}\n`);
    }
    return !error;
  }
}
