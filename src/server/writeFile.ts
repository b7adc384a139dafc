import {
  accessSync,
  constants,
  existsSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { SteplineError } from '../errors/SteplineError.ts';
import { systemReason } from './readFile.ts';

/** Replaces a file in one step, so that no crash or reader meets half of it. A link to it and its permissions stay. */
export function writeAtomically(path: string, text: string): void {
  const isThere = existsSync(path);
  const target = isThere ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
  try {
    // Renaming would go round a file's being read-only.
    if (isThere) accessSync(target, constants.W_OK);
    writeFileSync(temporary, text, { flush: true, mode: isThere ? statSync(target).mode : undefined });
    renameSync(temporary, target);
  } catch (thrown) {
    if (existsSync(temporary)) rmSync(temporary);
    throw new SteplineError('file-unwritable', { reason: systemReason(thrown) });
  }
}
