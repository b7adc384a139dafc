import type { AnyNode } from 'acorn';
import type { TypeScriptAst } from '../../printExpression.ts';
import { isNeverNullish } from '../../walkAst.ts';
import { ANY, isAssignable, present, spell, type StaticType } from './StaticType.ts';

/** An expression as TypeScript, with the type that `tsc` gives it. */
export interface Typed {
  tree: AnyNode;
  type: StaticType;
}

/** The printer knows these nodes, though acorn's types do not. */
export const wrapped = (type: TypeScriptAst['type'], inner: AnyNode, annotation = ''): AnyNode =>
  ({ type, inner, annotation }) as unknown as AnyNode;

export const cast = ({ tree }: Typed, type: StaticType): Typed => ({
  tree: wrapped('Cast', tree, spell(type)),
  type,
});

export const asAny = (value: Typed): Typed => (value.type.kind === 'any' ? value : cast(value, ANY));

/** For a test, which `tsc` then neither questions nor draws conclusions from. */
export const asUnknown = ({ tree }: Typed): AnyNode => wrapped('Cast', tree, 'unknown');

export const asPresent = (value: Typed): Typed =>
  value.type.missing === 0 ? value : { tree: wrapped('NonNull', value.tree), type: present(value.type) };

/** The value with the least that makes `tsc` accept it as `wanted`. */
export function fitted(value: Typed, wanted: StaticType): Typed {
  const isStored = value.tree.type === 'Identifier';
  if (isAssignable(value.type, wanted, isStored)) return value;
  const isOnlyMissing = value.type.kind !== 'nothing' && isAssignable(present(value.type), wanted, isStored);
  return isOnlyMissing ? asPresent(value) : asAny(value);
}

function isJudgedByForm(node: AnyNode): boolean {
  if (node.type === 'ConditionalExpression')
    return isJudgedByForm(node.consequent) && isJudgedByForm(node.alternate);
  if (node.type === 'SequenceExpression') return isJudgedByForm(node.expressions.at(-1)!);
  // Only the left side of such a `??` is written.
  if (node.type === 'LogicalExpression')
    return node.operator === '??' && isNeverNullish(node.left) && isJudgedByForm(node.left);
  if (node.type === 'Literal') return !/^(true|false|0|1)$/.test(node.raw ?? '');
  if (node.type === 'TemplateLiteral') return node.expressions.length === 0;
  if (node.type === 'Identifier') return node.name === 'undefined';
  if (node.type === 'UnaryExpression') return node.operator === 'void';
  return /^(Array|Object|ArrowFunction)Expression$/.test(node.type);
}

/** `tsc` refuses to test a literal such as `"a"`, even through a cast. It takes `["a"][0]`. */
export function testable(node: AnyNode, value: Typed): Typed {
  if (value.type.kind === 'void') return asAny(value);
  if (!isJudgedByForm(node)) return value;
  const object = { type: 'ArrayExpression', elements: [asAny(value).tree] };
  const tree = {
    type: 'MemberExpression',
    object,
    property: { type: 'Literal', value: 0, raw: '0' },
    computed: true,
  };
  return { tree: tree as AnyNode, type: ANY };
}
