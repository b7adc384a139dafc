import { formDecoded, holdsSecret, mapLiterals, MARK, splitAt, toExpression, type Marked } from './marked.ts';
import type { SecretFinder } from './SecretFinder.ts';

export interface Body {
  /** An expression. It names a secret where no field could take it, and the checker then refuses to run it. */
  body: string;
  bodyType: 'json' | 'form' | undefined;
  fields: [name: string, value: Marked][];
}

const JSON_TOKEN = /"(?:[^"\\]|\\.)*"|[^\s"{}[\]:,]+|\S/g;
const MAX_NESTING = 50;

/** Whether it is a JSON object or list, if each variable in it is taken for a number or a part of a text. */
function isJson(data: Marked): boolean {
  const filled = data
    .split(MARK)
    .map((part, index) => (index % 2 === 0 ? part : '-1'))
    .join('');
  try {
    JSON.parse(filled);
    return /^\s*[{[]/.test(data);
  } catch {
    return false;
  }
}

const textOf = (token: Marked): Marked =>
  mapLiterals(token.slice(1, -1), (literal) => JSON.parse(`"${literal}"`) as string);

/** A long id would lose digits as a number. */
const isExact = (token: string): boolean =>
  !/^-?\d/.test(token) ||
  (Number.isFinite(Number(token)) &&
    (String(Number(token)) === token || token.replace(/\D/g, '').length <= 15));

/** JSON as an object or a list that can be edited. Undefined if that would not send the same. */
function jsonBody(data: Marked, finder: SecretFinder): Body | undefined {
  const tokens = data.match(JSON_TOKEN) ?? [];
  const fields: Body['fields'] = [];
  const written: string[] = [];
  let [depth, key] = [0, ''];
  for (const [index, token] of tokens.entries()) {
    if (/^[{}[\]:,]$/.test(token)) {
      depth += Number('{['.includes(token)) - Number('}]'.includes(token));
      if (depth > MAX_NESTING) return undefined;
      // The member before this comma, or after the last one, may have become a field.
      if (token === '}' && written.at(-1) === ',') written.pop();
      if (token !== ',' || !['{', ','].includes(written.at(-1)!)) written.push(token);
    } else if (tokens[index + 1] === ':') {
      key = textOf(token);
      if (key === '__proto__' || finder.inText(key).includes(MARK)) return undefined;
      written.push(/^[a-z_]\w*$/i.test(key) ? key : JSON.stringify(key));
    } else if (token.startsWith('"')) {
      const value = finder.inField(key, textOf(token));
      if (depth === 1 && tokens[0] === '{' && holdsSecret(value)) {
        fields.push([key, value]);
        written.length -= 2;
      } else written.push(toExpression(value));
    } else {
      const value = finder.inField(key, token);
      const [before, variable, after] = value.split(MARK);
      if (variable === undefined ? !isExact(token) : before || after) return undefined;
      written.push(variable ?? token);
    }
  }
  const spaced = written.map((token, index) => {
    const isTight =
      /^[\]:,]$/.test(token) || written[index - 1] === '[' || (token === '}' && written[index - 1] === '{');
    return isTight || index === 0 ? token : ` ${token}`;
  });
  const body = spaced.join('');
  return { body: body === '{}' && fields.length > 0 ? '' : body, bodyType: 'json', fields };
}

/** Each pair becomes a field. If one cannot, as when a name repeats, only those with secrets do, and the rest stay text. */
function formBody(data: Marked, finder: SecretFinder): Body {
  const uses = new Map<string | undefined, number>();
  const pairs = data.split('&').map((pair) => {
    const [name, value] = splitAt(pair, '=').map((part) => part && formDecoded(part));
    uses.set(name, (uses.get(name) ?? 0) + 1);
    return { pair, name, value };
  });
  const read = pairs.map(({ pair, name, value }) => {
    if (!name || value === undefined || finder.inText(name).includes(MARK))
      return { text: finder.inText(pair) };
    const hidden = finder.inField(name, value);
    const text = holdsSecret(hidden) ? `${splitAt(pair, '=')[0]}=${hidden}` : pair;
    const isField = uses.get(name) === 1 && name !== '__proto__';
    return { text, field: isField ? ([name, hidden] as [string, Marked]) : undefined };
  });
  const areAllFields = read.every(({ field }) => field);
  const fields: Body['fields'] = [];
  const texts: Marked[] = [];
  for (const { text, field } of read) {
    if (field && (areAllFields || holdsSecret(text))) fields.push(field);
    else texts.push(text);
  }
  return { body: texts.length > 0 ? toExpression(texts.join('&')) : '', bodyType: 'form', fields };
}

/** Without a Content-Type curl labels all data as a form. JSON is then meant as JSON, as documentation often has it. */
export function readBody(data: Marked, contentType: string | undefined, finder: SecretFinder): Body {
  const asText = (bodyType?: 'json'): Body => ({
    body: toExpression(finder.inText(data)),
    bodyType,
    fields: [],
  });
  if (data === '') return { body: '', bodyType: undefined, fields: [] };
  if (isJson(data)) return jsonBody(data, finder) ?? asText('json');
  const isForm = contentType === undefined || /^application\/x-www-form-urlencoded/i.test(contentType);
  return isForm ? formBody(data, finder) : asText();
}
