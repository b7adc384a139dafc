import { limits } from '../../errors/limits.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import type { NodeData } from '../../nodes/definition.ts';
import { readAddress, urlText } from './address.ts';
import { readBody } from './body.ts';
import { CURL_START } from './curlStart.ts';
import { splitAt, toText, type Marked } from './marked.ts';
import { readCommand, type CurlRequest } from './readCommand.ts';
import { looksRandom, SecretFinder } from './SecretFinder.ts';
import { shellWords } from './shellWords.ts';

export interface CurlImport {
  /** The changes to an HTTP node's data. A part of the request that the command lacks is undefined. */
  data: NodeData;
  /** Where the request goes. Empty if only a run can tell. */
  host: string;
  /** By name, with the value if the command has one. No value is in `data`. */
  secrets: Map<string, string | undefined>;
  /** Those of the secrets that stand in the Body, which cannot hold one. */
  secretsInBody: string[];
  /** The shell's variables, which the node now reads from the flow. */
  variables: string[];
  /** The options that a node cannot honour. */
  leftOut: string[];
  isMultipart: boolean;
  hasCookie: boolean;
  /** Whether other commands came before or after it. */
  hasMore: boolean;
}

function headerValue(name: string, value: Marked, finder: SecretFinder): Marked {
  const [, scheme, token] = /^([a-z-]{3,20}) +(\S[^]*)$/i.exec(value) ?? [];
  const isAuthorization = /^authorization$/i.test(name);
  if (token !== undefined && (isAuthorization || /^bearer$/i.test(scheme!)))
    return `${scheme} ${finder.hide('token', token)}`;
  return finder.inField(name, value, { isKeySecret: true });
}

function basicAuthOf(login: Marked, finder: SecretFinder): NodeData {
  const [user, password] = splitAt(login, ':');
  // Many services take their key as the user's name, with no password or a fixed word for one.
  const isFiller = password !== undefined && /^(?:|x|x-oauth-basic|api_token)$/i.test(password);
  const name = isFiller || looksRandom(user) ? finder.hide('key', user) : finder.inText(user);
  if (password === undefined) return { user: toText(name), password: toText(finder.askFor('password')) };
  return { user: toText(name), password: toText(isFiller ? password : finder.hide('password', password)) };
}

function textsByName(entries: [string, Marked][]): Record<string, string> | undefined {
  return entries.length > 0
    ? Object.fromEntries(entries.map(([name, value]) => [name, toText(value)]))
    : undefined;
}

function nodeData(request: CurlRequest, finder: SecretFinder): NodeData {
  const isType = ([name]: [string, Marked]): boolean => /^content-type$/i.test(name);
  const given = request.headers.filter((header) => !(request.isMultipart && isType(header)));
  const headers = given.map(([name, value]): [string, Marked] => [name, headerValue(name, value, finder)]);
  const basicAuth = request.user === undefined ? undefined : basicAuthOf(request.user, finder);
  const url = urlText(request.url, finder);
  const { body, bodyType, fields } = readBody(request.data ?? '', given.find(isType)?.[1], finder);
  // curl lets an Authorization header win over -u, and a node does the opposite.
  const hasAuthorization = headers.some(([name]) => /^authorization$/i.test(name));
  if (basicAuth && hasAuthorization) request.leftOut.push('--user');
  return {
    url,
    method: request.method === 'GET' ? undefined : request.method,
    headers: textsByName(headers),
    basicAuth: hasAuthorization ? undefined : basicAuth,
    body: body || undefined,
    bodyType,
    form: textsByName(fields),
    ...request.settings,
  };
}

/** Whether there is more than a prompt, comments, and the fence of a block of code. */
const holdsCommand = (text: string): boolean => /\w/.test(text.replace(/^[^\S\n]*(?:#|```).*/gm, ''));

/**
 * Reads a `curl` command for bash or Windows' cmd. `isTaken` says whether a secret's name stands for something else
 * than that value at that host.
 */
export function fromCurl(
  pasted: string,
  isTaken: (name: string, value: string, host: string) => boolean = () => false,
): CurlImport {
  if (pasted.length > limits.expressionLength)
    throw new SteplineError('curl-length', { limit: limits.expressionLength });
  const source = pasted.replace(/\r\n?/g, '\n');
  const start = CURL_START.exec(source);
  if (!start) throw new SteplineError('curl-address');
  const { words, rest } = shellWords(source.slice(start.index + start[0].length));
  const command = readCommand(words);
  const { url, host, user } = readAddress(command.url);
  const request = { ...command, url, user: command.user ?? user };
  const finder = new SecretFinder(host, (name, value) => isTaken(name, value, host));
  // The first pass learns every secret, so that the second also finds one that is repeated in an earlier place.
  nodeData(request, finder);
  const data = nodeData(request, finder);

  const namedIn = (value: unknown): string[] =>
    [...JSON.stringify(value ?? '').matchAll(/secrets\.(\w+)/g)].map(([, name]) => name!);
  const [used, inBody] = [new Set(namedIn(data)), new Set(namedIn(data.body))];
  const before = source.slice(0, start.index);
  return {
    data,
    host,
    secrets: new Map([...finder.secrets].filter(([name]) => used.has(name))),
    secretsInBody: [...finder.secrets.keys()].filter((name) => inBody.has(name)),
    variables: [...finder.variables],
    leftOut: [...new Set(request.leftOut)],
    isMultipart: request.isMultipart,
    hasCookie: request.headers.some(([name]) => /^cookie$/i.test(name)),
    hasMore:
      holdsCommand(start[0].startsWith('|') ? before : before.replace(/.*$/, '')) || holdsCommand(rest),
  };
}
