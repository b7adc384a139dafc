import { parseExpressionAt, tokenizer, tokTypes, type Expression, type Options, type Pattern } from 'acorn';
import { limits } from '../errors/limits.ts';
import { messageOf, SteplineError } from '../errors/SteplineError.ts';
import { isReserved, nameError } from './names.ts';

const acornOptions: Options = { ecmaVersion: 2023, sourceType: 'module' };

export function checkLength(source: string): void {
  const limit = limits.expressionLength;
  if (source.length > limit) throw new SteplineError('limit-expression-length', { limit });
}

/** Parses the expression that begins at `start`. `end` is past its last token, a closing bracket included. */
export function parseAt(source: string, start: number): { tree: Expression; end: number } {
  let end = start;
  try {
    const tree = parseExpressionAt(source, start, { ...acornOptions, onToken: (token) => (end = token.end) });
    return { tree, end };
  } catch (thrown) {
    const reason = messageOf(thrown).replace(/ \(\d+:\d+\)$/, '');
    if (thrown instanceof RangeError || /stack space/.test(reason)) {
      throw new SteplineError('limit-expression-nesting', { limit: limits.expressionNesting });
    }
    throw syntaxError(source, (thrown as { pos?: number }).pos ?? start, reason);
  }
}

export function syntaxError(source: string, offset: number, reason: string): SteplineError {
  const span = { start: offset, end: offset + 1 };
  const position = offset + 1;
  const found = source.charAt(offset);
  if (/[“”„‘’‚«»]/.test(found)) return new SteplineError('curly-quotes', { position }, span);
  // Rows and forms write … for an empty box. After a value, as in `1 … 10`, it means something else.
  if (found === '…' && /(^|[^\p{L}\p{N}\s"')\]])\s*$/u.test(source.slice(Math.max(0, offset - 20), offset)))
    return new SteplineError('part-missing', {}, span);
  if (offset >= source.trimEnd().length) return new SteplineError('expression-unfinished', {}, span);
  if (reason !== 'Unexpected token') return new SteplineError('syntax', { reason, position }, span);
  const word = /^[\p{L}\p{N}_$]+/u.exec(source.slice(offset))?.[0] ?? found;
  return new SteplineError(
    'unexpected',
    { found: word, position },
    { start: offset, end: offset + word.length },
  );
}

/** Where the next token after `offset` begins, past any comments; undefined at the end of the source. */
function nextToken(source: string, offset: number): number | undefined {
  const rest = source.slice(offset);
  if (rest.trim() === '') return undefined;
  try {
    const token = tokenizer(rest, acornOptions).getToken();
    return token.type === tokTypes.eof ? undefined : offset + token.start;
  } catch {
    return source.length - rest.trimStart().length;
  }
}

function parseWhole(source: string): Expression {
  const { tree, end } = parseAt(source, 0);
  const extra = nextToken(source, end);
  if (extra !== undefined) throw syntaxError(source, extra, 'Unexpected token');
  return tree;
}

/** What someone who is new to JavaScript probably meant by source that does not parse. */
function likelyMistake(source: string): SteplineError | undefined {
  const text = source.trim();
  const span = { start: 0, end: source.length };
  if (/^\{\{.*\}\}$/s.test(text)) {
    return new SteplineError('placeholder-in-expression', { expression: text.slice(2, -2).trim() }, span);
  }
  const word = /\s(and|or|mod)\s|^(not)\s/i.exec(text);
  const found = word?.[1] ?? word?.[2];
  if (found) {
    const operator = { and: '&&', or: '||', mod: '%', not: '!' }[found.toLowerCase()] ?? found;
    return new SteplineError('word-operator', { found, operator }, span);
  }
  if (/^\p{L}[\p{L}\p{N}',.!?:]*( [\p{L}\p{N}',.!?:]+)*[\p{L}\p{N}!?]$/u.test(text.replace(/\.$/, ''))) {
    return new SteplineError('text-needs-quotes', { quoted: JSON.stringify(text) }, span);
  }
  return undefined;
}

/**
 * A lone name, whole number or plain text, as most fields and placeholders are. Setting up the parser costs more
 * than all the rest of checking one. `start` is where it stands in its field.
 */
export function parseTrivial(source: string, start = 0): Expression | undefined {
  const end = start + source.length;
  if (/^(0|[1-9]\d{0,8})$/.test(source))
    return { type: 'Literal', start, end, value: Number(source), raw: source };
  if (/^"[^"\\\n\r]*"$/.test(source))
    return { type: 'Literal', start, end, value: source.slice(1, -1), raw: source };
  return /^[a-z]\w*$/i.test(source) && !isReserved(source)
    ? { type: 'Identifier', start, end, name: source }
    : undefined;
}

export function parseExpression(source: string): Expression {
  checkLength(source);
  if (source.trim() === '') throw new SteplineError('expression-missing');
  try {
    return parseTrivial(source) ?? parseWhole(source);
  } catch (thrown) {
    if (!(thrown instanceof SteplineError) || !thrown.isCatchable) throw thrown;
    const looksLikeWords =
      thrown.code !== 'curly-quotes' && thrown.code !== 'part-missing' && source.length < 500;
    throw (looksLikeWords ? likelyMistake(source) : undefined) ?? thrown;
  }
}

/** Parses the left side of an assignment: a name, a member path or a destructuring pattern. */
export function parseTarget(source: string): Pattern {
  checkLength(source);
  if (!/[.[{]/.test(source)) {
    const name = source.trim();
    const error = nameError(name);
    if (error) throw error;
    const start = source.indexOf(name);
    return { type: 'Identifier', name, start, end: start + name.length };
  }
  try {
    const tree = parseWhole(`${source} = 0`);
    if (tree.type === 'AssignmentExpression' && tree.right.start === source.length + 3) return tree.left;
  } catch (thrown) {
    if (!(thrown instanceof SteplineError) || !thrown.isCatchable) throw thrown;
  }
  throw new SteplineError('target-invalid', { name: source });
}
