import { parseExpression } from '../../../expression/parse.ts';

export const operators = [
  ['===', 'operator.equal'],
  ['!==', 'operator.unequal'],
  ['<', 'operator.less'],
  ['<=', 'operator.atMost'],
  ['>', 'operator.greater'],
  ['>=', 'operator.atLeast'],
] as const;

export interface Comparison {
  left: string;
  operator: string;
  right: string;
}

/** The parts of a condition that is one comparison, or nothing yet. */
export function splitComparison(condition: string): Comparison | undefined {
  if (condition.trim() === '') return { left: '', operator: '===', right: '' };
  const tree = treeOf(condition);
  if (tree?.type !== 'BinaryExpression' || !/^([=!]==?|[<>]=?)$/.test(tree.operator)) return undefined;
  // Brackets round a side are not part of its tree, so the text is cut at the operator itself.
  const at = condition.indexOf(tree.operator, tree.left.end);
  const left = condition.slice(tree.start, at).trim();
  return {
    left,
    operator: tree.operator,
    right: condition.slice(at + tree.operator.length, tree.end).trim(),
  };
}

export function joinComparison({ left, operator, right }: Comparison): string {
  return left === '' && right === '' ? '' : `${asOperand(left)} ${operator} ${asOperand(right)}`.trim();
}

/** Brackets a side that would otherwise swallow the comparison, such as `a || b`. */
function asOperand(side: string): string {
  const probe = `0 < ${side}`;
  const tree = treeOf(probe);
  const bindsTighter = tree?.type === 'BinaryExpression' && tree.left.end === 1;
  return bindsTighter || !treeOf(side) ? side : `(${side})`;
}

function treeOf(source: string): ReturnType<typeof parseExpression> | undefined {
  try {
    return parseExpression(source);
  } catch {
    return undefined;
  }
}
