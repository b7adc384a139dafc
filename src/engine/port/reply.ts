import { limits } from '../../errors/limits.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import type { HttpReply } from '../../nodes/effects.ts';
import { parseJson } from '../../project/json.ts';
import type { Secrets } from './Secrets.ts';

export interface RawReply {
  status: number;
  headers: Record<string, string>;
  bytes: Uint8Array;
}

export async function readBody(response: Response): Promise<Uint8Array> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  const reader = response.body?.getReader();
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    if ((size += chunk.value.length) > limits.replyBytes) {
      throw new SteplineError('limit-reply', { limit: limits.replyBytes / 1e6 });
    }
    chunks.push(chunk.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

function decoderFor(contentType: string): TextDecoder {
  try {
    return new TextDecoder(/charset\s*=\s*"?([^";\s]+)/i.exec(contentType)?.[1]);
  } catch {
    return new TextDecoder();
  }
}

export function toReply({ status, bytes, ...raw }: RawReply, secrets: Secrets): HttpReply {
  const contentType = raw.headers['content-type'] ?? '';
  const headers = secrets.blank(raw.headers) as HttpReply['headers'];
  // Streaming sidesteps a shortcut in some Node versions that reads windows-1252 as Latin-1.
  const decoder = decoderFor(contentType);
  const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
  const isJson = /^[^;]*[/+]json\s*(;|$)/i.test(contentType);
  if (text === '' || (isJson && text.trim() === '')) return { status, headers, body: null };
  if (!isJson) return { status, headers, body: secrets.blankText(text) };
  try {
    return { status, headers, body: secrets.blank(parseJson(text, 'keep-as-text')) };
  } catch {
    throw new SteplineError('http-not-json', { status }).with({
      status,
      headers,
      body: secrets.blankText(text),
    });
  }
}
