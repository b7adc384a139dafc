import type {
  AnyNode,
  BinaryExpression,
  CallExpression,
  Expression,
  Identifier,
  LogicalExpression,
  MemberExpression,
} from 'acorn';
import { staticKey } from '../../expression/analyse.ts';
import { namedBuiltIn } from '../../expression/compile/member.ts';
import { field } from '../../nodes/definition.ts';
import { parseField } from '../../nodes/parseField.ts';

// Small questions about an expression's tree, which many rules ask.

const operatorsByRank = [
  '??',
  '||',
  '&&',
  '|',
  '^',
  '&',
  '== != === !==',
  '< <= > >= in instanceof',
  '<< >> >>>',
  '+ -',
  '* / %',
  '**',
];
const ranks = new Map(
  operatorsByRank.flatMap((all, index) => all.split(' ').map((operator) => [operator, index + 2] as const)),
);
const [UNARY, TIGHTEST] = [14, 15];

/** How tightly an operator binds. `.` stands for a key or a call, and `,` for an item among others. */
export function rankOf(operator: string): number {
  return ranks.get(operator) ?? (operator === '.' ? TIGHTEST : operator === '!' ? UNARY : 1);
}

export function rankOfNode(node: AnyNode): number {
  if (node.type === 'BinaryExpression' || node.type === 'LogicalExpression') return rankOf(node.operator);
  if (node.type === 'SequenceExpression') return 0;
  if (node.type === 'ConditionalExpression' || node.type === 'ArrowFunctionExpression') return 1;
  return node.type === 'UnaryExpression' ? UNARY : TIGHTEST;
}

export function tryParse(source: string): Expression | undefined {
  return parseField(field('expression', source)).tree as Expression | undefined;
}

const equalities = new Set(['==', '===', '!=', '!==']);
const orderings = new Set(['<', '<=', '>', '>=']);

export const isEquality = (operator: string): boolean => equalities.has(operator);
export const isOrdering = (operator: string): boolean => orderings.has(operator);
export const isArithmetic = (operator: string): boolean => ['-', '*', '/', '%', '**'].includes(operator);

type Comparison = BinaryExpression & { operator: '==' | '===' | '!=' | '!==' | '<' | '<=' | '>' | '>=' };

export function isComparison(node: AnyNode): node is Comparison {
  return node.type === 'BinaryExpression' && (isEquality(node.operator) || isOrdering(node.operator));
}

/** The value of a number that is written out, with its sign. */
export function numberIn(node: AnyNode | undefined): number | undefined {
  if (node?.type === 'Literal') return typeof node.value === 'number' ? node.value : undefined;
  const value =
    node?.type === 'UnaryExpression' && node.operator === '-' ? numberIn(node.argument) : undefined;
  return value === undefined ? undefined : -value;
}

export function textIn(node: AnyNode | undefined): string | undefined {
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

/** The name after the dot. */
export function keyIn(node: AnyNode): string | undefined {
  return node.type === 'MemberExpression' ? staticKey(node.computed, node.property) : undefined;
}

/** `round` or `Math.round`, for a call of one of those. */
export function calleeName({ callee }: CallExpression): string | undefined {
  if (callee.type === 'Identifier') return callee.name;
  return namedBuiltIn(callee)
    ? `${((callee as MemberExpression).object as Identifier).name}.${keyIn(callee)}`
    : undefined;
}

/** The operands of `a + b + c`, and the like. */
export function operandsOf(node: AnyNode, operator: string): AnyNode[] {
  const operands: AnyNode[] = [];
  let at = node;
  for (
    ;
    (at.type === 'BinaryExpression' || at.type === 'LogicalExpression') && at.operator === operator;
    at = at.left
  )
    operands.push(at.right);
  return [at, ...operands.reverse()];
}

/** Whether a node is the left part of a longer chain of its own operator. */
export function continuesIn(
  node: BinaryExpression | LogicalExpression,
  parent: AnyNode | undefined,
): boolean {
  return parent?.type === node.type && parent.operator === node.operator && parent.left === node;
}

export function isCalled(node: AnyNode, parent: AnyNode | undefined): boolean {
  return parent?.type === 'CallExpression' && parent.callee === node;
}

/** The digits of a percentage as a fraction, without the error that dividing would bring. */
export function fractionOf(percent: string | number): string {
  return String(Number(`${percent}e-2`));
}
