import type { Evaluate, Frame } from './values.ts';

/**
 * A compiled expression with a fast path for the shapes that loops spend their time on: a numeric variable, alone
 * or combined with another variable or a constant. `evaluateOperand` is small enough for the JavaScript engine to
 * inline, so these shapes cost no function call.
 */
export interface Operand {
  /** The general path, which handles every shape and every type of value. */
  evaluate: Evaluate;
  /** `NO_SLOT` when there is no fast path. */
  leftSlot: number;
  /** An index into `numberOperators`. */
  operator: number;
  /** `NO_SLOT` when the right side is `constant`. */
  rightSlot: number;
  constant: unknown;
}

export const NO_SLOT = -1;

export const numberOperators = ['-', '+', '<', '%', '*', '<=', '>', '>=', '/', '===', '!=='];

export function onNumbers(operator: number, left: number, right: number): number | boolean {
  switch (operator) {
    case 0:
      return left - right;
    case 1:
      return left + right;
    case 2:
      return left < right;
    case 3:
      return left % right;
    case 4:
      return left * right;
    case 5:
      return left <= right;
    case 6:
      return left > right;
    case 7:
      return left >= right;
    case 8:
      return left / right;
    case 9:
      return left === right;
    default:
      return left !== right;
  }
}

export function evaluateOperand(operand: Operand, frame: Frame): unknown {
  if (operand.leftSlot !== NO_SLOT) {
    const left = frame[operand.leftSlot];
    const right = operand.rightSlot === NO_SLOT ? operand.constant : frame[operand.rightSlot];
    if (typeof left === 'number' && typeof right === 'number')
      return onNumbers(operand.operator, left, right);
  }
  return operand.evaluate(frame);
}
