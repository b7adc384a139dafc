import type { Command } from 'commander';
import { failedEnding } from '../engine/interpreter/Ending.ts';
import { toRunResult } from '../engine/run.ts';
import type { SteplineError } from '../errors/SteplineError.ts';

/** Reads `process.argv` directly, because parsing stops at the first error, which may come before the flag. */
function wantsJson({ options }: Command): boolean {
  const end = process.argv.includes('--') ? process.argv.indexOf('--') : undefined;
  return options.some(({ long }) => long === '--json') && process.argv.slice(2, end).includes('--json');
}

/** Under `--json`, prints the command's JSON object for a failure that happens before its action runs. */
export function printEarlyFailure(command: Command, error: SteplineError, file?: string): void {
  if (!wantsJson(command)) return;
  const printed =
    command.name() === 'check'
      ? { problems: [{ file, severity: 'error', ...error.report() }] }
      : toRunResult(failedEnding(error), []);
  process.stdout.write(`${JSON.stringify(printed)}\n`);
}
