import { asPlainText, parseTemplate } from '../../../expression/template.ts';

/** One parameter, spelled as in the URL, so that a row that is not edited stays as it is. */
export interface Parameter {
  name: string;
  /** Undefined if there is no `=`. */
  content?: string;
}

/** How many `}}` are tried as the end of one placeholder. */
const MOST_ENDS = 8;

function isPlaceholder(source: string): boolean {
  try {
    return parseTemplate(source).length === 1;
  } catch {
    return false;
  }
}

/** Where the placeholder that opens at `open` ends. One with a mistake in it ends at the first `}}`. */
function endOf(text: string, open: number): number | undefined {
  const ends: number[] = [];
  for (
    let at = text.indexOf('}}', open);
    at !== -1 && ends.length < MOST_ENDS;
    at = text.indexOf('}}', at + 1)
  )
    ends.push(at + 2);
  const whole = ends.find((end) => isPlaceholder(text.slice(open, end)));
  return whole ?? (text.slice(open + 2, ends[0]).includes('{{') ? undefined : ends[0]);
}

/** Changes the text between placeholders, and the placeholders. Unlike a run, it accepts a half-typed text. */
function mapParts(
  text: string,
  ofLiteral: (literal: string, isBeforePlaceholder: boolean) => string,
  ofPlaceholder = (source: string): string => source,
): string {
  let [result, offset] = ['', 0];
  for (let open = text.indexOf('{{'); open !== -1; open = text.indexOf('{{', Math.max(offset, open + 2))) {
    const end = endOf(text, open);
    if (end === undefined) continue;
    result += ofLiteral(text.slice(offset, open), true) + ofPlaceholder(text.slice(open, end));
    offset = end;
  }
  return result + ofLiteral(text.slice(offset), false);
}

function splitUrl(url: string): { base: string; parameters: Parameter[]; fragment: string } {
  // A `?`, `&`, `=` or `#` in a placeholder belongs to its expression.
  const masked = mapParts(
    url,
    (literal) => literal,
    (source) => '_'.repeat(source.length),
  );
  const end = masked.includes('#') ? masked.indexOf('#') : url.length;
  const mark = masked.slice(0, end).indexOf('?');
  if (mark === -1) return { base: url.slice(0, end).trimEnd(), parameters: [], fragment: url.slice(end) };
  let start = mark + 1;
  const parameters = masked
    .slice(start, end)
    .split('&')
    .map((pair) => {
      const [source, equals] = [url.slice(start, start + pair.length), pair.indexOf('=')];
      start += pair.length + 1;
      return equals === -1
        ? { name: source }
        : { name: source.slice(0, equals), content: source.slice(equals + 1) };
    });
  return { base: url.slice(0, mark), parameters, fragment: url.slice(end) };
}

export const parametersOf = (url: string): Parameter[] => splitUrl(url).parameters;

export function withParameters(url: string, parameters: Parameter[]): string {
  const { base, fragment } = splitUrl(url);
  const pairs = parameters.map(({ name, content }) => (content === undefined ? name : `${name}=${content}`));
  return base + (pairs.length > 0 ? `?${pairs.join('&')}` : '') + fragment;
}

/** What is typed in a row, as it stands in the URL. A `{{` that is still open stays, so that the checker reports it. */
export function encoded(typed: string): string {
  return mapParts(typed, (literal) =>
    literal
      .replace(/\p{Cs}/gu, '\ufffd')
      .replace(/\{\{|[^,:/@$]/gu, (one) => (one === '{{' ? one : encodeURIComponent(one))),
  );
}

function decodedEscapes(escapes: string): string {
  try {
    return decodeURIComponent(escapes);
  } catch {
    return escapes;
  }
}

/** What a row shows. Encoded braces are text, and must not come to look like a placeholder. */
export function decoded(spelled: string): string {
  return mapParts(spelled, (literal, isBeforePlaceholder) =>
    literal
      .replaceAll('+', ' ')
      .split('{{')
      .map((part) => asPlainText(part.replace(/(?:%[\da-f]{2})+/gi, decodedEscapes), isBeforePlaceholder))
      .join('{{'),
  );
}
