import type { AnyNode, Expression } from 'acorn';
import { escapeText } from '../FlowBuilder.ts';
import { printExpression } from '../printExpression.ts';
import type { ProgramAnalysis } from './ProgramAnalysis.ts';
import { binary, call, dottedName, literal, name, type Ast } from './syntax.ts';

/** How a value becomes a string: as in `${…}`, as with `+`, as in a placeholder, or URL-encoded. */
export type Stringification = 'coerced' | 'added' | 'shown' | 'encoded';

/** A part of a text field: literal text, or the value or secret of a placeholder. */
export type TextPart = string | { value: AnyNode; stringification: Stringification } | { secret: string };

/** Splits a string expression into parts, as far as that certainly keeps its meaning. */
export function textParts(
  node: AnyNode,
  stringification: Stringification,
  analysis: ProgramAnalysis,
): TextPart[] {
  if (node.type === 'Literal' && typeof node.value === 'string' && stringification !== 'encoded')
    return [node.value];
  if (node.type === 'TemplateLiteral' && stringification !== 'encoded') {
    return node.quasis.flatMap(({ value }, index) => [
      value.cooked ?? '',
      ...(node.expressions[index] ? textParts(node.expressions[index], 'coerced', analysis) : []),
    ]);
  }
  if (isConcatenation(node) && stringification !== 'encoded')
    return [node.left, node.right].flatMap((side) => textParts(side, 'added', analysis));
  const [only] = node.type === 'CallExpression' && node.arguments.length === 1 ? node.arguments : [];
  const intrinsic = node.type === 'CallExpression' ? analysis.intrinsicOf(node.callee) : undefined;
  if (intrinsic === 'secret' && only?.type === 'Literal') return [{ secret: String(only.value) }];
  if (intrinsic === 'show' && only)
    return [
      {
        value: withoutRequired(only, analysis),
        stringification: stringification === 'encoded' ? stringification : 'shown',
      },
    ];
  return [{ value: withoutRequired(node, analysis), stringification }];
}

/** Unwraps `required(value)`, because the HTTP node makes that check itself. */
function withoutRequired(node: AnyNode, analysis: ProgramAnalysis): AnyNode {
  const isCheck = node.type === 'CallExpression' && analysis.intrinsicOf(node.callee) === 'required';
  return (isCheck && node.arguments[0]) || node;
}

/** Whether this is a `+` whose left side is certainly a string, as in `"total: " + n`. */
function isConcatenation(node: AnyNode): node is Ast<'BinaryExpression'> {
  const isText = (side: AnyNode): boolean =>
    side.type === 'TemplateLiteral' ||
    (side.type === 'Literal' && typeof side.value === 'string') ||
    isConcatenation(side);
  return node.type === 'BinaryExpression' && node.operator === '+' && isText(node.left);
}

/** The parts of a URL as `toCode` writes it, without the encoding calls: the HTTP node encodes them itself. */
export function urlParts(node: AnyNode, analysis: ProgramAnalysis): TextPart[] | undefined {
  const parts = textParts(node, 'coerced', analysis).filter((part) => part !== '');
  const decoded = parts.map((part, index) => {
    if (typeof part === 'string' || index === 0) return [part];
    const encoding =
      'value' in part &&
      part.value.type === 'CallExpression' &&
      (dottedName(part.value.callee) === 'encodeURIComponent' ||
        analysis.intrinsicOf(part.value.callee) === 'pathPart')
        ? part.value.arguments[0]
        : undefined;
    return encoding && textParts(encoding, 'encoded', analysis);
  });
  return decoded.every((part) => part !== undefined) ? decoded.flat() : undefined;
}

/**
 * The parts' values, with an explicit conversion wherever a placeholder would print them differently from JavaScript.
 */
export function coercedValues(parts: TextPart[], analysis: ProgramAnalysis): AnyNode[] {
  return parts.flatMap((part) => {
    if (typeof part === 'string' || !('value' in part)) return [];
    const { value, stringification } = part;
    const isErrorKey =
      value.type === 'MemberExpression' && analysis.bindings.of(value.object)?.kind === 'catch';
    if (
      stringification === 'shown' ||
      stringification === 'encoded' ||
      isErrorKey ||
      analysis.types.is('primitive', value)
    )
      return [value];
    // `+` asks an object for its `valueOf` first, and `String` for its `toString`.
    const text = stringification === 'added' ? binary(literal(''), '+', value) : call(name('String'), value);
    // It takes the value's source position, because the rewriter skips nodes that have none.
    return [{ ...text, start: value.start, end: value.end, loc: value.loc }];
  });
}

/** The field's text, given each value as it has been rewritten. */
export function textField(parts: TextPart[], values: Expression[]): string {
  const rest = values.toReversed();
  const merged: TextPart[] = [];
  for (const part of parts) {
    const last = merged.at(-1);
    if (typeof part === 'string' && typeof last === 'string') merged[merged.length - 1] = last + part;
    else merged.push(part);
  }
  return merged
    .map((part) =>
      typeof part === 'string'
        ? escapeText(part)
        : `{{ ${'secret' in part ? `secrets.${part.secret}` : printExpression(rest.pop()!)} }}`,
    )
    .join('');
}
