import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { messageOf, SteplineError } from '../errors/SteplineError.ts';
import { checkFileSize } from '../project/decode.ts';

const CHUNK_BYTES = 1 << 20;

/** The operating system's message for a failed call, without the call's name and path. */
export function systemReason(thrown: unknown): string {
  if ((thrown as NodeJS.ErrnoException).code === 'EISDIR') return 'it is a folder';
  return getSystemErrorMap().get((thrown as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? messageOf(thrown);
}

/** A file's bytes. It is read in chunks, because a pipe has no size to check beforehand. */
export function readBytes(path: string): Uint8Array {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    checkFileSize(fstatSync(descriptor).size);
    const chunks: Uint8Array[] = [];
    for (let size = 0; ;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const count = readSync(descriptor, chunk);
      if (count === 0) return Buffer.concat(chunks);
      checkFileSize((size += count));
      chunks.push(chunk.subarray(0, count));
    }
  } catch (thrown) {
    throw thrown instanceof SteplineError
      ? thrown
      : new SteplineError('file-unreadable', { reason: systemReason(thrown) });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
