import { SteplineError } from '../../../errors/SteplineError.ts';
import { isList, isPlainObject } from '../../../expression/values.ts';
import type { HttpRequest } from '../../../nodes/effects.ts';

const FORM = 'application/x-www-form-urlencoded';
const JSON_TYPE = 'application/json';

export interface Body {
  text: string;
  type: string;
}

export const charsetOf = (contentType: string): string | undefined =>
  /charset\s*=\s*["']?([^"';\s>]+)/i.exec(contentType)?.[1];

/**
 * A list repeats its name, as a group of checkboxes does. Deeper values are refused: services encode them
 * differently.
 */
function formText(fields: [string, unknown][]): string {
  const form = new URLSearchParams();
  for (const [name, value] of fields) {
    for (const item of isList(value) ? value : [value]) {
      if (typeof item === 'object' && item !== null)
        throw new SteplineError('http-form-value', { name }).at({ field: 'body' });
      form.append(name, item === null ? '' : String(item as string | number | boolean));
    }
  }
  return form.toString();
}

function parsedOrText({ text, type }: Body): unknown {
  return type === JSON_TYPE ? JSON.parse(text) : text;
}

function isJsonDocument(text: string): boolean {
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}

/**
 * Builds the body to send from the node's body and form fields, with secrets already filled in. An object arrives
 * here as JSON even when it is to be sent as a form, because journals of the first release hold a digest of that
 * JSON.
 */
export function encodeBody(
  body: Body | undefined,
  fields: [string, string][],
  bodyType: HttpRequest['bodyType'],
  contentType: string,
): Body | undefined {
  const isLabelledForm = contentType.toLowerCase().startsWith(FORM);
  if (fields.length === 0 && (!body || (!bodyType && !isLabelledForm))) return body;
  const value = body ? parsedOrText(body) : {};
  const isText = body !== undefined && body.type !== JSON_TYPE;
  const isJson = bodyType ? bodyType === 'json' : /^[^;]*[/+]json\s*(;|$)/i.test(contentType);

  if (isPlainObject(value)) {
    const merged = { ...value, ...Object.fromEntries(fields) };
    return isJson
      ? { text: JSON.stringify(merged), type: JSON_TYPE }
      : { text: formText(Object.entries(merged)), type: FORM };
  }
  if (isText && !isJson) return { text: [body.text, formText(fields)].filter(Boolean).join('&'), type: FORM };
  if (fields.length > 0 || bodyType === 'form')
    throw new SteplineError('http-form-body').at({ field: 'body' });
  return isText && !isJsonDocument(body.text)
    ? { text: JSON.stringify(body.text), type: JSON_TYPE }
    : { text: body!.text, type: JSON_TYPE };
}

/** A body is always sent in UTF-8, so this throws if the declared charset would make the server misread it. */
export function checkCharset({ text }: Body, contentType: string): void {
  const charset = charsetOf(contentType) ?? 'utf-8';
  if (!/^utf-?8$/i.test(charset) && (/^utf/i.test(charset) || /[^\p{ASCII}]/u.test(text)))
    throw new SteplineError('http-body-charset', { charset }).at({ field: 'body' });
}
