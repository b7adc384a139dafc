import type { AnyNode, BinaryExpression, Identifier } from 'acorn';
import { globals } from '../builtins/table.ts';
import { failedToCombine } from '../explain/operations.ts';
import { NO_SLOT, numberOperators, onNumbers, type Operand } from '../Operand.ts';
import { binaryOperators } from '../operators.ts';
import { fastSlot, type Scope } from '../Scope.ts';
import type { Evaluate } from '../values.ts';

/** Adds a fast path, where the shape allows one, to `evaluate`, which is `node` already compiled. */
export function compileOperand(node: AnyNode, scope: Scope, evaluate: Evaluate): Operand {
  // A node that is not binary is treated as `node - 0`, which leaves every number unchanged, even -0.
  const { left = node, operator = '-', right } = node.type === 'BinaryExpression' ? node : {};
  const constant = right ? right.type === 'Literal' && right.value : 0;
  const rightSlot = (right && fastSlot(right, scope)) ?? NO_SLOT;
  const operatorIndex = numberOperators.indexOf(operator);
  const hasFastPath = operatorIndex !== -1 && (rightSlot !== NO_SLOT || typeof constant === 'number');
  const leftSlot = (hasFastPath ? fastSlot(left, scope) : undefined) ?? NO_SLOT;
  return {
    evaluate,
    leftSlot,
    operator: operatorIndex,
    rightSlot,
    constant: hasFastPath ? constant : undefined,
  };
}

export function compileBinary(node: BinaryExpression, scope: Scope): Evaluate {
  const left = scope.compile(node.left);
  if (node.operator === 'instanceof') {
    const isInstance = globals.get((node.right as Identifier).name)?.isInstance;
    return (frame) => isInstance?.(left(frame));
  }
  const right = scope.compile(node.right);
  const combine = binaryOperators[node.operator];
  const operate = (a: unknown, b: unknown): unknown => {
    try {
      return combine(a, b);
    } catch (thrown) {
      throw failedToCombine(thrown, scope, node, a, b);
    }
  };
  const operator = numberOperators.indexOf(node.operator);
  if (operator === -1) return (frame) => operate(left(frame), right(frame));

  // Arithmetic on variables and constants is most of what loops do, so those shapes skip the operands' closures.
  const leftSlot = fastSlot(node.left, scope);
  const rightSlot = fastSlot(node.right, scope);
  const constant = node.right.type === 'Literal' ? node.right.value : undefined;
  if (leftSlot !== undefined && typeof constant === 'number') {
    return (frame) => {
      const a = frame[leftSlot];
      return typeof a === 'number' ? onNumbers(operator, a, constant) : operate(left(frame), constant);
    };
  }
  if (leftSlot !== undefined && rightSlot !== undefined) {
    return (frame) => {
      const a = frame[leftSlot];
      const b = frame[rightSlot];
      if (typeof a === 'number' && typeof b === 'number') return onNumbers(operator, a, b);
      return operate(left(frame), right(frame));
    };
  }
  if (leftSlot !== undefined) {
    return (frame) => {
      const a = frame[leftSlot];
      if (typeof a !== 'number') return operate(left(frame), right(frame));
      const b = right(frame);
      return typeof b === 'number' ? onNumbers(operator, a, b) : operate(a, b);
    };
  }
  return (frame) => {
    const a = left(frame);
    const b = right(frame);
    return typeof a === 'number' && typeof b === 'number' ? onNumbers(operator, a, b) : operate(a, b);
  };
}
