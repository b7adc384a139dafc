import { limits } from '../errors/limits.ts';
import { SteplineError } from '../errors/SteplineError.ts';

export type FileContent = string | Uint8Array | ArrayBuffer;

/** The line and column, both from 1, of an offset into a text. */
export function positionOf(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

export function checkFileSize(bytes: number): void {
  if (bytes > limits.fileBytes) throw new SteplineError('limit-file', { limit: limits.fileBytes / 1e6 });
}

/** Text from UTF-8 or UTF-16. Any other encoding is refused, because it could only be guessed. */
export function decodeText(content: FileContent): string {
  if (typeof content !== 'string' && typeof content?.byteLength !== 'number')
    throw new TypeError("A file's text or bytes are needed. For parsed JSON, pass JSON.stringify of it.");
  checkFileSize(typeof content === 'string' ? content.length : content.byteLength);
  const text = typeof content === 'string' ? content : decodeBytes(new Uint8Array(content));
  return text.replace(/^\ufeff+/, '');
}

function encodingOf([first, second, third, fourth]: Uint8Array): string {
  const isUtf32 = (first === 0 && second === 0) || (third === 0 && fourth === 0);
  if (isUtf32) throw new SteplineError('file-not-text');
  // Without a byte-order mark, UTF-16 is recognised by the zero byte in its first ASCII character.
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

function decodeBytes(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const damaged = new TextDecoder(encoding).decode(bytes);
    if (damaged.slice(0, 2000).includes('\0')) throw new SteplineError('file-not-text');
    const offset = damaged.indexOf('\ufffd');
    const isCutOff = offset === damaged.length - 1;
    throw new SteplineError(isCutOff ? 'json-cut-off' : 'file-encoding', positionOf(damaged, offset));
  }
}
