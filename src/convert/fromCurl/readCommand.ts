import { SteplineError } from '../../errors/SteplineError.ts';
import { curlOptions, needlessOptions, type CurlOption } from './curlOptions.ts';
import { MARK, percentEncoded, splitAt, type Marked } from './marked.ts';

/** The request that a command's options describe, with its secrets still in it. */
export interface CurlRequest {
  url: Marked;
  method: Marked;
  headers: [name: string, value: Marked][];
  data: Marked | undefined;
  /** Whether the data came from `--form`, which curl would send as multipart. */
  isMultipart: boolean;
  /** `name:password`, or only a name. */
  user: Marked | undefined;
  settings: { timeout?: number; retries?: number; redirects?: false };
  /** The options that a node cannot honour. Of their values only a file's name is given, since any other may be a secret. */
  leftOut: string[];
}

const headerOfOption = new Map([
  ['user-agent', 'User-Agent: '],
  ['referer', 'Referer: '],
  ['range', 'Range: bytes='],
  ['oauth2-bearer', 'Authorization: Bearer '],
]);

/** A browser adds these to its own requests, and the transport sets the rest itself. */
const AUTOMATIC_HEADER =
  /^(?:sec-(?:ch|fetch|gpc).*|priority|dnt|upgrade-insecure-requests|host|connection|keep-alive|te|expect|content-length|transfer-encoding|accept-encoding|proxy-.*)$/i;
/** curl makes one request for each of `{a,b}` or `[1-9]`. */
const SERIES = /(?<!\\)(?:\{[^{}",]*,[^{}"]*\}|\[(?:\d+-\d+|[a-z]-[a-z])(?::\d+)?\])/i;

/** `name=text`, `=text` or `text`, of which only the text is encoded. Undefined for `name@file` and `@file`. */
function encodedPair(value: Marked): Marked | undefined {
  const [name, content] = splitAt(value, '=');
  if (content !== undefined) return (name && `${name}=`) + percentEncoded(content);
  return value.includes('@') ? undefined : percentEncoded(value);
}

/** Postman quotes each text, and `;type=` may follow it. Undefined for a file. */
function formPair(value: Marked, isLiteral: boolean): Marked | undefined {
  const [name, content = ''] = splitAt(value, '=');
  if (!isLiteral && /^[@<]/.test(content)) return undefined;
  const quoted = /^"((?:[^"\\]|\\[^])*)"(?:;|$)/.exec(content)?.[1]?.replace(/\\(["\\])/g, '$1');
  const text = isLiteral ? content : (quoted ?? content.replace(/;\s*type=.*/, ''));
  return `${percentEncoded(name)}=${percentEncoded(text)}`;
}

function withQuery(url: Marked, pairs: Marked[]): Marked {
  const [address] = splitAt(url, '#');
  if (pairs.length === 0) return address;
  return address + (/[?&]$/.test(address) ? '' : address.includes('?') ? '&' : '?') + pairs.join('&');
}

export function readCommand(words: Marked[]): CurlRequest {
  const options = curlOptions(words);
  const has = (...names: string[]): boolean => options.some(({ name }) => names.includes(name));
  const headers: CurlRequest['headers'] = [];
  const settings: CurlRequest['settings'] = has('location') ? { redirects: undefined } : {};
  const [urls, query, leftOut]: [Marked[], Marked[], string[]] = [[], [], []];
  let [method, data, user]: (Marked | undefined)[] = [];

  const headerNamed = (name: string): [string, Marked] | undefined =>
    headers.find(([other]) => other.toLowerCase() === name.toLowerCase());

  function addHeader(line: Marked): boolean {
    const [, name, value] = /^\s*([\w!#$%&'*+.^`|~-]+)\s*(?::([^]*)|;\s*)$/.exec(line) ?? [];
    if (name === undefined || name === '__proto__') return false;
    const earlier = headerNamed(name);
    // `Name;` sends an empty header, and `Name:` takes one of curl's own away.
    if (AUTOMATIC_HEADER.test(name) || value?.trim() === '') leftOut.push(`-H ${name}`);
    else if (earlier) earlier[1] += (/^cookie$/i.test(name) ? '; ' : ', ') + (value ?? '').trim();
    else headers.push([name, (value ?? '').trim()]);
    return true;
  }

  function addData(part: Marked | undefined, separator = '&'): boolean {
    data = part === undefined ? (data ?? '') : data ? data + separator + part : part;
    return part !== undefined;
  }

  function honour({ name, value }: CurlOption): boolean {
    const unlessFile = value.startsWith('@') ? undefined : value;
    switch (name) {
      case 'url':
        urls.push(value);
        return true;
      case 'request':
        method = value.includes(MARK) ? undefined : value.toUpperCase();
        return method !== undefined;
      case 'user':
        user = value;
        return true;
      case 'header':
        return addHeader(value);
      case 'cookie':
        return (value.includes('=') || value.includes(MARK)) && addHeader(`Cookie: ${value}`);
      case 'data':
      case 'data-ascii':
      case 'data-binary':
        return addData(unlessFile);
      case 'data-raw':
        return addData(value);
      case 'data-urlencode':
        return addData(encodedPair(value));
      case 'json':
        return addData(unlessFile, '');
      case 'form':
      case 'form-string':
        return addData(formPair(value, name === 'form-string'));
      case 'url-query': {
        const pair = value.startsWith('+') ? value.slice(1) : encodedPair(value);
        if (pair !== undefined) query.push(pair);
        return pair !== undefined;
      }
      case 'max-time':
      case 'retry':
        // Postman writes 0 for no limit.
        if (Number(value) > 0) settings[name === 'retry' ? 'retries' : 'timeout'] = Number(value);
        return Number(value) > 0 || (name === 'retry' && value === '0');
      case 'max-redirs':
        if (value === '0') settings.redirects = false;
        return value === '0';
      default:
        if (headerOfOption.has(name)) return addHeader(headerOfOption.get(name)! + value);
        return name === 'get' || name === 'head' || needlessOptions.has(name);
    }
  }

  for (const option of options) {
    if (honour(option)) continue;
    const file =
      /^(?:data|json|form|header|url-query)/.test(option.name) && /^[\w[\]]*=?[@<].*/.exec(option.value);
    leftOut.push((file ? `${option.written} ${file[0]}` : option.written).replaceAll(MARK, ''));
  }

  // A stray word, such as the value of an option that is newer than this reader, must not win over the address.
  let url = urls.find((one) => /^https?:\/\//i.test(one)) ?? urls[0];
  if (!url) throw new SteplineError('curl-address');
  if (urls.length > 1) leftOut.push('--url …');
  if (!has('globoff')) {
    if (SERIES.test(url)) leftOut.push(url.includes('{') ? '{…,…}' : '[…-…]');
    url = url.replace(/\\([[\]{}])/g, '$1');
  }
  if (has('get') && data !== undefined) {
    if (data) query.unshift(data);
    data = undefined;
  }
  for (const name of has('json') ? ['Content-Type', 'Accept'] : [])
    if (!headerNamed(name)) headers.push([name, 'application/json']);
  method ??= has('head') ? 'HEAD' : has('upload-file') ? 'PUT' : data === undefined ? 'GET' : 'POST';
  const isMultipart = has('form', 'form-string');
  return { url: withQuery(url.trim(), query), method, headers, data, isMultipart, user, settings, leftOut };
}
