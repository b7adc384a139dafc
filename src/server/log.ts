import { messageOf } from '../errors/SteplineError.ts';

let lines = '';

function flush(): void {
  if (lines !== '') process.stderr.write(lines);
  lines = '';
}

process.on('exit', flush);
// A log on a full disk, or one that nobody reads any more, must not end the server.
process.stderr.on('error', () => undefined);

/** Writes one JSON line to stderr. Give it ids and codes only: no header, body, query or value of a run. */
export function log(event: string, fields: Record<string, string | number | undefined> = {}): void {
  // One write for each turn of the event loop, since a write costs more than most requests do.
  if (lines === '') setImmediate(flush);
  lines += `${JSON.stringify({ time: new Date().toISOString(), event, ...fields })}\n`;
}

/** An error's message, or else its code: a failed connection to several addresses has no message. */
export function reasonOf(thrown: unknown): string {
  return messageOf(thrown) || String((thrown as { code?: string }).code);
}

export function logFault(doing: string, thrown: unknown): void {
  log('fault', { doing, reason: reasonOf(thrown) });
}
