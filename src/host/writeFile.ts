import { randomUUID } from 'node:crypto';
import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  existsSync,
  lstatSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { dirname, isAbsolute, join, sep } from 'node:path';
import { SteplineError } from '../errors/SteplineError.ts';
import { systemReason } from './readFile.ts';

/** The error codes that mean "not permitted", as opposed to a full or broken disk. */
const notPermitted = ['EACCES', 'EPERM', 'EROFS', 'EBUSY', 'EXDEV', 'EINVAL', 'ENOTSUP', 'ENOSYS'];

/** The file that a write to `path` changes or creates: symbolic links are followed, also to a missing file. */
export function targetOf(path: string): string {
  // This throws on links that go in a circle.
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync.native(path);
  if (!lstatSync(path, { throwIfNoEntry: false })) return path;
  const link = readlinkSync(path);
  // Not `resolve`, which misreads ".." after a linked folder.
  return targetOf(isAbsolute(link) ? link : `${dirname(path)}${sep}${link}`);
}

function isAllowed(step: () => void): boolean {
  try {
    step();
    return true;
  } catch (thrown) {
    if (notPermitted.includes((thrown as NodeJS.ErrnoException).code ?? '')) return false;
    throw thrown;
  }
}

/** Truncates only after the write, so that there is room to restore the old content if the disk fills. */
function overwrite(path: string, text: string): void {
  const old = readFileSync(path);
  try {
    writeFileSync(path, text, { flag: 'r+', flush: true });
    truncateSync(path, Buffer.byteLength(text));
  } catch (thrown) {
    truncateSync(path, old.length);
    writeFileSync(path, old, { flag: 'r+', flush: true });
    throw thrown;
  }
}

function replace(target: string, { uid, gid, mode, nlink }: Stats, text: string, temporary: string): void {
  // A rename would bypass the file's read-only permission.
  accessSync(target, constants.W_OK);
  // Even if this copy is not renamed, it preserves the text should we crash while overwriting.
  const hasCopy = isAllowed(() => writeFileSync(temporary, text, { flag: 'wx', flush: true, mode: 0o600 }));
  const swap = (): void => {
    chownSync(temporary, uid, gid);
    chmodSync(temporary, mode);
    renameSync(temporary, target);
  };
  if (!hasCopy || nlink > 1 || !isAllowed(swap)) overwrite(target, text);
}

/**
 * Writes a user's file, and keeps its mode, its owner and the links to it. The file is replaced in one step, so
 * that no crash or reader meets half of it. It is overwritten in place only where that cannot be done: it has
 * hard links, its owner cannot be given to a new file, or its folder does not let us replace it.
 */
export function saveFile(path: string, text: string): void {
  let temporary: string | undefined;
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced, only written to.
    if (old && !old.isFile()) return writeFileSync(path, text);
    const target = targetOf(path);
    temporary = join(realpathSync.native(dirname(target)), `.stepline-${randomUUID()}.tmp`);
    if (old) return replace(target, old, text, temporary);
    writeFileSync(temporary, text, { flag: 'wx', flush: true });
    renameSync(temporary, target);
  } catch (thrown) {
    throw new SteplineError('file-unwritable', { reason: systemReason(thrown) });
  } finally {
    if (temporary !== undefined && existsSync(temporary)) rmSync(temporary);
  }
}
