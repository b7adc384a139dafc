import { limits } from '../../../errors/limits.ts';
import { SteplineError } from '../../../errors/SteplineError.ts';
import type { HttpReply } from '../../../nodes/effects.ts';
import { parseJson } from '../../../project/json.ts';
import type { Secrets } from '../Secrets.ts';
import { charsetOf } from './requestBody.ts';
import { isBrowser } from './transport.ts';

export interface RawReply {
  origin: string;
  status: number;
  headers: Record<string, string>;
  cookies: string[];
  bytes: Uint8Array;
}

/** Binary types. Some servers give these a charset too, but decoding with it would corrupt their bytes. */
const BINARY_TYPE =
  /^(image\/(?!svg)|audio\/|video\/|font\/|application\/[^;]*(pdf|zip|octet-stream|openxml))/i;
const ADDRESS_HEADERS = ['location', 'content-location', 'link'];
/** Servers generate these themselves, so a short secret in one is a coincidence and is not redacted. */
const GENERATED_HEADERS = ['content-length', 'content-type', 'date', 'keep-alive', 'retry-after'];

/** Decodes a URL in a header, which arrives as one character per byte. Bytes that are not UTF-8 are percent-encoded. */
export function readAddressHeader(header: string): string {
  return header.replace(/[\x80-\xff]+/g, (bytes) => {
    const encoded = Array.from(bytes, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`).join('');
    try {
      return decodeURIComponent(encoded);
    } catch {
      return encoded;
    }
  });
}

export async function readReply(response: Response, { origin }: URL): Promise<RawReply> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  const reader = response.body?.getReader();
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    if ((size += chunk.value.length) > limits.replyBytes) {
      throw new SteplineError('limit-reply', { limit: limits.replyBytes / 1e6 });
    }
    chunks.push(chunk.value);
  }
  const headers = Object.fromEntries(response.headers);
  for (const name of ADDRESS_HEADERS) if (headers[name]) headers[name] = readAddressHeader(headers[name]);
  const bytes = new Uint8Array(await new Blob(chunks).arrayBuffer());
  return { origin, status: response.status, headers, cookies: response.headers.getSetCookie(), bytes };
}

/** From a byte order mark, the Content-Type, or the start of an XML or HTML document, in that order. */
function encodingOf(bytes: Uint8Array, contentType: string): string {
  if (BINARY_TYPE.test(contentType)) return 'utf-8';
  const start = String.fromCharCode(...bytes.subarray(0, 1024));
  const marks = { 'utf-8': '\xef\xbb\xbf', 'utf-16le': '\xff\xfe', 'utf-16be': '\xfe\xff' };
  const marked = Object.entries(marks).find(([, mark]) => start.startsWith(mark))?.[0];
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)|^\s*<[^]*?<meta[^>]*charset=["']?([\w-]+)/i.exec(start);
  try {
    return new TextDecoder(marked ?? charsetOf(contentType) ?? declared?.[1] ?? declared?.[2]).encoding;
  } catch {
    return 'utf-8';
  }
}

/** Decodes a body, or returns undefined if it is binary. With `isLossy`, undecodable bytes are replaced instead. */
function textOf(bytes: Uint8Array, contentType: string, isLossy: boolean): string | undefined {
  const decoder = new TextDecoder(encodingOf(bytes, contentType), { fatal: !isLossy });
  try {
    // Streaming sidesteps a shortcut in some Node versions that reads windows-1252 as Latin-1.
    const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
    // Most legacy encodings accept any bytes, so a NUL is taken as the sign of binary data.
    return isLossy || decoder.encoding === 'utf-8' || !text.includes('\0') ? text : undefined;
  } catch {
    return undefined;
  }
}

export function toReply({ origin, status, bytes, cookies, ...raw }: RawReply, secrets: Secrets): HttpReply {
  const redact = (text: string): string => secrets.redactText(text, origin);
  const headers = Object.entries(raw.headers).map(([name, value]): [string, string] => [
    name,
    GENERATED_HEADERS.includes(name) ? value : redact(value),
  ]);
  const reply = (body: unknown): HttpReply => ({
    status,
    headers: Object.fromEntries(headers),
    body,
    ...(cookies.length > 0 && { cookies: cookies.map(redact) }),
  });
  const hiddenCookies = isBrowser ? { hasHiddenCookies: true as const } : {};

  const contentType = raw.headers['content-type'] ?? '';
  // An error response's body is only for display, so it is decoded lossily.
  const text = textOf(bytes, contentType, status >= 400);
  if (text === undefined) return { ...reply(null), ...hiddenCookies, isNotText: true };
  const isJson = /^[^;]*[/+]json\s*(;|$)/i.test(contentType);
  if (text === '' || (isJson && text.trim() === '')) return { ...reply(null), ...hiddenCookies };
  if (!isJson) return { ...reply(redact(text)), ...hiddenCookies };
  try {
    return { ...reply(secrets.redact(parseJson(text, 'keep-as-text'), origin)), ...hiddenCookies };
  } catch {
    throw new SteplineError('http-not-json', { status }).with({ ...reply(redact(text)) });
  }
}
