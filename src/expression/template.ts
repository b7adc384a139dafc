import type { Expression } from 'acorn';
import { SteplineError } from '../errors/SteplineError.ts';
import { checkLength, parseAt, parseTrivial, syntaxError } from './parse.ts';

/** One part of a text field: literal text, or the expression of a `{{ … }}` placeholder. */
export type TemplatePart = string | Expression;

export function parseTemplate(source: string): TemplatePart[] {
  checkLength(source);
  const parts: TemplatePart[] = [];
  let offset = 0;
  for (let open = source.indexOf('{{'); open !== -1; open = source.indexOf('{{', offset)) {
    if (open > offset) parts.push(source.slice(offset, open));
    const { tree, end } = parsePlaceholder(source, open);
    parts.push(tree);
    offset = end;
  }
  if (offset < source.length) parts.push(source.slice(offset));
  return parts;
}

// The parser, not a search, finds the closing braces: an object or a string inside may hold `}}` too.
function parsePlaceholder(source: string, open: number): { tree: Expression; end: number } {
  const [whole = '', space = '', word = ''] =
    /^( ?)(\w+) ?\}\}/.exec(source.slice(open + 2, open + 80)) ?? [];
  const trivial = parseTrivial(word, open + 2 + space.length);
  if (trivial) return { tree: trivial, end: open + 2 + whole.length };

  const errorOf = (code: 'placeholder-unclosed' | 'placeholder-empty'): SteplineError =>
    new SteplineError(code, { position: open + 1, open: '{{', close: '}}' }, { start: open, end: open + 2 });
  if (!source.includes('}}', open)) throw errorOf('placeholder-unclosed');
  if (/^\s*\}\}/.test(source.slice(open + 2))) throw errorOf('placeholder-empty');
  const { tree, end } = parseAt(source, open + 2);
  const next = source.length - source.slice(end).trimStart().length;
  if (source.startsWith('}}', next)) return { tree, end: next + 2 };
  const close = source.indexOf('}}', next);
  const closesLaterPlaceholder = close === -1 || source.slice(next, close).includes('{{');
  throw closesLaterPlaceholder
    ? errorOf('placeholder-unclosed')
    : syntaxError(source, next, 'Unexpected token');
}

/** The source of a text that gives `literal` as it is, even if it has braces that would open a placeholder. */
export function asPlainText(literal: string, isBeforePlaceholder = false): string {
  return literal.replace(isBeforePlaceholder ? /\{{2,}|\{$/g : /\{{2,}/g, '{{ "$&" }}');
}

/** The NAME of a placeholder that is exactly `secrets.NAME`. */
export function secretName(part: TemplatePart): string | undefined {
  if (typeof part === 'string' || part.type !== 'MemberExpression' || part.computed) return undefined;
  const { object, property } = part;
  const isSecret = object.type === 'Identifier' && object.name === 'secrets';
  return isSecret && property.type === 'Identifier' ? property.name : undefined;
}
