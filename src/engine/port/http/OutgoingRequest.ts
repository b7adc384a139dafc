import { SteplineError } from '../../../errors/SteplineError.ts';
import type { HttpRequest, SecretText } from '../../../nodes/effects.ts';
import { spellings } from '../secretPatterns.ts';
import { REDACTED, type Secrets } from '../Secrets.ts';
import { checkCharset, encodeBody } from './requestBody.ts';
import { basicAuthorization, isBrowser } from './transport.ts';

/** A request as it is sent, with its secrets in it. */
export interface OutgoingRequest {
  url: URL;
  method: string;
  headers: Headers;
  /** The names of the headers that hold a secret. */
  secretHeaders: string[];
  body: string | undefined;
  hasSecretBody: boolean;
}

const hasSecret = (text: SecretText): boolean => text.some((piece) => typeof piece !== 'string');

export function webAddress(text: string, base?: URL): URL | undefined {
  const url = URL.canParse(text, base) ? new URL(text, base) : undefined;
  return url && /^https?:$/.test(url.protocol) && !url.username && !url.password ? url : undefined;
}

async function addressOf(pieces: SecretText, secrets: Secrets): Promise<URL> {
  const shown = pieces
    .map((piece) => (typeof piece === 'string' ? piece : piece.secret))
    .join('')
    .trim();
  const host = URL.canParse(shown) ? new URL(shown).host : '';
  const address = await secrets.fill(pieces, host, (value, index) =>
    index === 0 ? value : encodeURIComponent(value),
  );
  // The origin itself may be redacted, so try each origin's secrets, and accept a URL only if it leads to that
  // origin.
  const restored = secrets.echoingOrigins.flatMap((origin) => {
    const url = webAddress(secrets.restore(secrets.restore(address, origin), origin, encodeURIComponent));
    return url && secrets.redactText(url.origin) === origin ? [url] : [];
  })[0];
  const url = restored ?? webAddress(address);
  const isStillRedacted =
    (url?.href ?? address).includes(REDACTED) || restored?.href.includes(encodeURIComponent(REDACTED));
  if (isStillRedacted && secrets.echoingOrigins.length > 0)
    throw new SteplineError('http-secret-blanked').at({ field: 'url' });
  if (!url) throw new SteplineError('http-address', { url: shown.slice(0, 200) }).at({ field: 'url' });
  return url;
}

/** Fills in the secrets, and encodes the form and the Basic header that may hold them. */
export async function toOutgoingRequest(request: HttpRequest, secrets: Secrets): Promise<OutgoingRequest> {
  const url = await addressOf(request.url, secrets);
  const origin = secrets.redactText(url.origin);
  const fill = async (text: SecretText): Promise<{ value: string; isSecret: boolean }> => {
    const filled = await secrets.fill(text, url.host);
    const value = secrets.restore(filled, origin);
    return { value, isSecret: hasSecret(text) || value !== filled };
  };

  const headers = new Headers();
  const secretHeaders: string[] = [];
  for (const [name, text] of request.headers) {
    const field = `headers.${name}`;
    const { value, isSecret } = await fill(text);
    if (!/^[\t\x20-\x7e\x80-\xff]*$/.test(value.trim()))
      throw new SteplineError('http-header-value', { name }).at({ field });
    // A browser would silently drop the header.
    if (isBrowser && name.toLowerCase() === 'cookie')
      throw new SteplineError('http-browser-cookies').at({ field });
    headers.set(name, value.trim());
    if (isSecret) secretHeaders.push(name);
  }

  if (request.basicAuth) {
    const [user, password] = [await fill(request.basicAuth.user), await fill(request.basicAuth.password)];
    if (user.value.includes(':')) throw new SteplineError('http-user-colon').at({ field: 'basicAuth.user' });
    const authorization = basicAuthorization(`${user.value}:${password.value}`);
    headers.set('authorization', authorization);
    if (user.isSecret || password.isSecret) {
      secrets.alsoRedact(authorization.slice('Basic '.length));
      secretHeaders.push('authorization');
    }
  }

  const fields: [string, string][] = [];
  let hasSecretBody = false;
  for (const [name, text] of request.form ?? []) {
    const { value, isSecret } = await fill(text);
    fields.push([name, value]);
    hasSecretBody ||= isSecret;
  }
  const given = request.body && {
    type: request.body.type,
    text: secrets.restore(
      request.body.text,
      origin,
      request.body.type === 'application/json' ? spellings.json : spellings.plain,
    ),
  };
  hasSecretBody ||= given?.text !== request.body?.text;
  const body = encodeBody(given, fields, request.bodyType, headers.get('content-type') ?? '');
  if (body && !headers.has('content-type')) headers.set('content-type', body.type);
  if (body) checkCharset(body, headers.get('content-type')!);
  return { url, method: request.method, headers, secretHeaders, body: body?.text, hasSecretBody };
}
