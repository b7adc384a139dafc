import type { AnyNode, BinaryExpression, LogicalExpression, UnaryExpression } from 'acorn';
import { bits } from '../../../analysis/types/Type.ts';
import { isNeverNullish } from '../../walkAst.ts';
import {
  ANY,
  BOOLEAN,
  either,
  isAssignable,
  isFollowed,
  NUMBER,
  OPAQUE,
  orMissing,
  plain,
  present,
  recordOf,
  STRING,
  unionOf,
  type StaticType,
} from './StaticType.ts';
import { asAny, asPresent, asUnknown, testable, type Typed } from './Typed.ts';
import type { PartTyper } from './PartTyper.ts';

/** Whether `tsc` may take an expression for one certain value, and refuse to compare it with another. */
export const mayBeConstant = ({ type }: AnyNode): boolean =>
  !/^(Identifier|(Member|Call|Binary|Chain)Expression)$/.test(type);

export function typedUnary(node: UnaryExpression, typer: PartTyper): Typed {
  const { operator, argument } = node;
  const made = (tree: AnyNode, type: StaticType): Typed => ({
    tree: { ...node, argument: tree } as AnyNode,
    type,
  });
  if (operator === '!') return made(typer.test(argument), BOOLEAN);
  if (operator === 'delete') return made(typer.deleted(argument), BOOLEAN);
  const operand = typer.typed(argument);
  // A test with `typeof` would narrow even `any`, and make TypeScript strict about what follows.
  if (operator === 'typeof') return made(asUnknown(operand), STRING);
  if (operator === 'void') return made(operand.tree, orMissing(plain('nothing'), bits.undefined));
  const { kind } = operand.type;
  if (kind === 'bigint' && operator !== '+') return made(asPresent(operand).tree, plain('bigint'));
  return made((kind === 'string' ? asPresent(operand) : typer.fit(argument, NUMBER)).tree, NUMBER);
}

export function typedBinary(node: BinaryExpression, typer: PartTyper): Typed {
  const { operator } = node;
  const made = (left: AnyNode, right: AnyNode, type: StaticType): Typed => ({
    tree: { ...node, left, right } as AnyNode,
    type,
  });
  const [left, right] = [typer.typed(node.left), typer.typed(node.right)];
  const kinds = [left.type.kind, right.type.kind];
  if (operator === 'instanceof') return made(asUnknown(left), node.right, BOOLEAN);
  if (operator === 'in') {
    const owner = right.type.kind === 'record' ? typer.fit(node.right, recordOf(ANY)) : asAny(right);
    return made(typer.fit(node.left, unionOf('number', 'string')).tree, owner.tree, BOOLEAN);
  }
  if (/^[=!]=/.test(operator)) {
    const isAlike = kinds[0] === kinds[1] && /^(number|string|bigint)$/.test(kinds[0]!);
    const isTypeTest =
      node.left.type === 'UnaryExpression' &&
      node.left.operator === 'typeof' &&
      node.right.type === 'Literal' &&
      /^(string|number|bigint|boolean|undefined|object|function)$/.test(String(node.right.value));
    const isTypeOf = [node.left, node.right].some((side) => 'operator' in side && side.operator === 'typeof');
    const isFit =
      kinds.includes('any') ||
      isTypeTest ||
      (node.left.type === 'CallExpression' && kinds.every((kind) => kind === 'boolean')) ||
      (kinds.includes('nothing') && !kinds.includes('void')) ||
      (isAlike && !isTypeOf && !(mayBeConstant(node.left) && mayBeConstant(node.right)));
    // `tsc` refuses to compare with a literal that makes a new object.
    const isFresh = (side: AnyNode): boolean =>
      /^(Array|Object)Expression$/.test(side.type) || 'regex' in side;
    return made(
      isFit && !isFresh(node.left) ? left.tree : asUnknown(left),
      isFresh(node.right) ? asUnknown(right) : right.tree,
      BOOLEAN,
    );
  }
  if (operator === '+' && [left, right].some(({ type }) => type.kind === 'string' && type.missing === 0))
    return made(left.tree, right.tree, STRING);
  const isOrder = /^[<>]=?$/.test(operator);
  const taken: StaticType['kind'][] = isOrder
    ? ['bigint', 'string', 'Date']
    : operator === '+'
      ? ['bigint', 'string']
      : operator === '>>>'
        ? []
        : ['bigint'];
  const shared = taken.find(
    (kind) => kinds.includes(kind) && kinds.every((one) => one === kind || one === 'any'),
  );
  const wanted = shared ? present(kinds[0] === shared ? left.type : right.type) : NUMBER;
  const [first, second] = [typer.fit(node.left, wanted), typer.fit(node.right, wanted)];
  const isOpenSum =
    operator === '+' && shared !== 'string' && [first, second].some(({ type }) => type.kind === 'any');
  return made(first.tree, second.tree, isOrder ? BOOLEAN : isOpenSum ? ANY : wanted);
}

export function typedLogical(node: LogicalExpression, typer: PartTyper): Typed {
  const { operator } = node;
  // TypeScript rejects a `??` whose outcome is known statically, even through a cast.
  if (operator === '??' && isNeverNullish(node.left)) return typer.typed(node.left);
  const left = testable(node.left, typer.typed(node.left));
  const right = typer.typed(node.right);
  const tree = { ...node, left: left.tree, right: right.tree } as AnyNode;
  const kept = operator === '&&' ? left.type : present(left.type);
  if (left.type.kind === 'any') return { tree, type: ANY };
  // Here `tsc` gives `any`, or the left type if it takes the right side for unreachable.
  if (right.type.kind === 'any' || !isFollowed(left.type)) return { tree, type: OPAQUE };
  const isEmptyDefault =
    operator !== '&&' &&
    node.right.type === 'ArrayExpression' &&
    node.right.elements.length === 0 &&
    isAssignable(kept, { kind: 'list', item: ANY, missing: 0 });
  return { tree, type: isEmptyDefault ? kept : either(kept, right.type) };
}
