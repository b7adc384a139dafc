import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { toSteplineError } from '../errors/failure.ts';
import { SteplineError } from '../errors/SteplineError.ts';
import { systemReason } from '../host/readFile.ts';
import { saveFile, targetOf } from '../host/writeFile.ts';
import { describeError } from './describeError.ts';
import { exitStatus } from './exitStatus.ts';

/** True also for two links to one file. */
function isSameFile(one: string, other: string): boolean {
  const [first, second] = [statSync(one, { bigint: true }), statSync(other, { bigint: true })];
  return first.isFile() && first.dev === second.dev && first.ino === second.ino;
}

function whyUnwritable(path: string, read: (string | undefined)[]): string | undefined {
  try {
    if (!existsSync(path)) {
      const folder = dirname(targetOf(path));
      if (!existsSync(folder)) return 'its folder does not exist';
      accessSync(folder, constants.W_OK);
      return undefined;
    }
    accessSync(path, constants.W_OK);
    if (statSync(path).isDirectory()) return 'it is a folder';
    const isRead = read.some((other) => other !== undefined && existsSync(other) && isSameFile(path, other));
    return isRead ? 'the command reads it' : undefined;
  } catch (thrown) {
    return systemReason(thrown);
  }
}

/** Throws, before any work is done, if a file could not be written or is one that the command reads. */
export function checkWritable(path: string, read: (string | undefined)[]): void {
  const reason = whyUnwritable(path, read);
  if (reason !== undefined) throw new SteplineError('file-unwritable', { reason });
}

/** A failure is reported, and sets the exit status. */
export function writeOutputFile(path: string, content: () => string): void {
  try {
    saveFile(path, content());
  } catch (thrown) {
    process.stderr.write(`${describeError(path, toSteplineError(thrown).report())}\n`);
    process.exitCode = exitStatus.unusable;
  }
}
