import type { AnyNode, Expression } from 'acorn';
import { plainText } from '../FlowBuilder.ts';
import { printExpression } from '../printExpression.ts';
import type { ProgramAnalysis } from './ProgramAnalysis.ts';
import { binary, call, dottedName, literal, name, type Of } from './syntax.ts';

/** How a value becomes text: as JavaScript's `${…}` does, as its `+` does, as a placeholder does, or as a part of an address. */
export type Manner = 'coerced' | 'added' | 'shown' | 'encoded';

/** A text that is to become a text field: plain pieces, and values for placeholders. */
export type TextPart = string | { value: AnyNode; manner: Manner } | { secret: string };

/** Takes an expression that makes a text apart, as far as that can be done for certain. */
export function textParts(node: AnyNode, manner: Manner, plan: ProgramAnalysis): TextPart[] {
  if (node.type === 'Literal' && typeof node.value === 'string' && manner !== 'encoded') return [node.value];
  if (node.type === 'TemplateLiteral' && manner !== 'encoded') {
    return node.quasis.flatMap(({ value }, index) => [
      value.cooked ?? '',
      ...(node.expressions[index] ? textParts(node.expressions[index], 'coerced', plan) : []),
    ]);
  }
  if (isJoining(node) && manner !== 'encoded')
    return [node.left, node.right].flatMap((side) => textParts(side, 'added', plan));
  const [only] = node.type === 'CallExpression' && node.arguments.length === 1 ? node.arguments : [];
  const intrinsic = node.type === 'CallExpression' ? plan.intrinsicOf(node.callee) : undefined;
  if (intrinsic === 'secret' && only?.type === 'Literal') return [{ secret: String(only.value) }];
  if (intrinsic === 'show' && only)
    return [{ value: withoutRequired(only, plan), manner: manner === 'encoded' ? manner : 'shown' }];
  return [{ value: withoutRequired(node, plan), manner }];
}

/** The HTTP node makes the check of the helper `required` itself. */
function withoutRequired(node: AnyNode, plan: ProgramAnalysis): AnyNode {
  const isCheck = node.type === 'CallExpression' && plan.intrinsicOf(node.callee) === 'required';
  return (isCheck && node.arguments[0]) || node;
}

/** `"total: " + n`: a sum whose left side is sure to be text. */
function isJoining(node: AnyNode): node is Of<'BinaryExpression'> {
  const isText = (side: AnyNode): boolean =>
    side.type === 'TemplateLiteral' ||
    (side.type === 'Literal' && typeof side.value === 'string') ||
    isJoining(side);
  return node.type === 'BinaryExpression' && node.operator === '+' && isText(node.left);
}

/** The parts of an address as our own export writes it. The HTTP node does the encoding itself. */
export function addressParts(node: AnyNode, plan: ProgramAnalysis): TextPart[] | undefined {
  const parts = textParts(node, 'coerced', plan).filter((part) => part !== '');
  const decoded = parts.map((part, index) => {
    if (typeof part === 'string' || index === 0) return [part];
    const encoding =
      'value' in part &&
      part.value.type === 'CallExpression' &&
      (dottedName(part.value.callee) === 'encodeURIComponent' ||
        plan.intrinsicOf(part.value.callee) === 'pathPart')
        ? part.value.arguments[0]
        : undefined;
    return encoding && textParts(encoding, 'encoded', plan);
  });
  return decoded.every((part) => part !== undefined) ? decoded.flat() : undefined;
}

/** The values of the parts, as JavaScript would turn them into text where a placeholder would do otherwise. */
export function coercedValues(parts: TextPart[], plan: ProgramAnalysis): AnyNode[] {
  return parts.flatMap((part) => {
    if (typeof part === 'string' || !('value' in part)) return [];
    const { value, manner } = part;
    const isErrorKey = value.type === 'MemberExpression' && plan.bindings.of(value.object)?.kind === 'catch';
    if (manner === 'shown' || manner === 'encoded' || isErrorKey || plan.kinds.is('plain', value))
      return [value];
    // `+` asks an object for its `valueOf` first, and `String` for its `toString`.
    const text = manner === 'added' ? binary(literal(''), '+', value) : call(name('String'), value);
    // It has the value's place, so that it is rewritten with it.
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
        ? plainText(part)
        : `{{ ${'secret' in part ? `secrets.${part.secret}` : printExpression(rest.pop()!)} }}`,
    )
    .join('');
}
