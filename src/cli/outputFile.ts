import { accessSync, constants, existsSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { asFailure } from '../engine/failure.ts';
import { SteplineError } from '../errors/SteplineError.ts';
import { systemReason } from '../server/readFile.ts';
import { writeAtomically } from '../server/writeFile.ts';
import { describeError } from './describeError.ts';
import { exitStatus } from './exitStatus.ts';

/** Throws, before any work is done, if a file could not be written or is one that the command reads. */
export function checkWritable(path: string, read: (string | undefined)[]): void {
  const unwritable = (reason: string): SteplineError => new SteplineError('file-unwritable', { reason });
  try {
    accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
  } catch (thrown) {
    throw unwritable(existsSync(dirname(path)) ? systemReason(thrown) : 'its folder does not exist');
  }
  if (!existsSync(path)) return;
  if (statSync(path).isDirectory()) throw unwritable('it is a folder');
  const isRead =
    statSync(path).isFile() &&
    read.some(
      (other) => other !== undefined && existsSync(other) && realpathSync(other) === realpathSync(path),
    );
  if (isRead) throw unwritable('the command reads it');
}

/** A failure is reported, and sets the exit status. */
export function writeOutputFile(path: string, content: () => string): void {
  try {
    // A device or a pipe cannot be replaced, only written to.
    if (existsSync(path) && !statSync(path).isFile()) writeFileSync(path, content());
    else writeAtomically(path, content());
  } catch (thrown) {
    process.stderr.write(`${describeError(path, asFailure(thrown).report())}\n`);
    process.exitCode = exitStatus.unusable;
  }
}
