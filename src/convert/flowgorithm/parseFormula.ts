import { limits } from '../../errors/limits.ts';

/** One of Flowgorithm's expressions. */
export type Formula =
  | { kind: 'number' | 'text'; value: string }
  | { kind: 'name'; name: string; index?: Formula }
  | { kind: 'call'; name: string; args: Formula[] }
  | { kind: 'unary'; operator: '-' | 'not'; operand: Formula }
  | { kind: 'binary'; operator: string; left: Formula; right: Formula };

/**
 * Operators by precedence, lowest first. Each lists its spellings, the canonical one first. All are left-associative.
 */
const levels = [
  [['or', '||', '∨']],
  [['and', '&&', '∧']],
  [['==', '='], ['!=', '<>', '≠'], ['<'], ['<=', '≤'], ['>'], ['>=', '≥']],
  [['&']],
  [['+'], ['-']],
  [
    ['*', '×'],
    ['/', '÷'],
    ['%', 'mod'],
  ],
  [['^', '↑']],
];

const tokenPattern =
  /"[^"]*"|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|[\p{L}_][\p{L}\p{M}\p{N}_]*|[=!<>]=|<>|&&|\|\||\S/gu;

export type Call = Formula & { kind: 'call' };

export class FormulaError extends Error {}

/** It throws a `FormulaError` for what is empty, unfinished or not Flowgorithm's. */
export function parseFormula(source: string): Formula {
  const tokens = [...(source.match(tokenPattern) ?? [])].reverse();
  const take = (...spellings: string[]): boolean =>
    spellings.includes(tokens.at(-1)?.toLowerCase() ?? '') && tokens.pop() !== undefined;
  const closed = <Inner>(inner: Inner, bracket: string): Inner => {
    if (!take(bracket)) throw new FormulaError();
    return inner;
  };
  let size = 0;

  function binary(level: number): Formula {
    const operators = levels[level];
    if (!operators) return operand();
    let left = binary(level + 1);
    for (let found; (found = operators.find((spellings) => take(...spellings)));)
      left = { kind: 'binary', operator: found[0]!, left, right: binary(level + 1) };
    return left;
  }

  function operand(): Formula {
    if (++size > limits.sourceNesting) throw new FormulaError();
    if (take('-')) return { kind: 'unary', operator: '-', operand: operand() };
    if (take('not', '!', '¬')) return { kind: 'unary', operator: 'not', operand: operand() };
    if (take('(')) return closed(binary(0), ')');
    const token = tokens.pop() ?? '';
    if (/^".*"$/s.test(token)) return { kind: 'text', value: token.slice(1, -1) };
    if (/^\.?\d/.test(token)) return { kind: 'number', value: token };
    if (!/^[\p{L}_]/u.test(token)) throw new FormulaError();
    if (take('[')) return { kind: 'name', name: token, index: closed(binary(0), ']') };
    if (!take('(')) return { kind: 'name', name: token };
    const args: Formula[] = [];
    while (args.length === 0 ? tokens.at(-1) !== ')' : take(',')) args.push(binary(0));
    return closed({ kind: 'call', name: token, args }, ')');
  }

  const formula = binary(0);
  if (tokens.length > 0) throw new FormulaError();
  return formula;
}

/** A formula and all of its subexpressions, in postorder. */
export function partsOf(formula: Formula): Formula[] {
  const parts: Formula[] = [];
  const visit = (part: Formula): void => {
    if (part.kind === 'binary') [part.left, part.right].forEach(visit);
    else if (part.kind === 'call') part.args.forEach(visit);
    else if (part.kind === 'unary') visit(part.operand);
    else if (part.kind === 'name' && part.index) visit(part.index);
    parts.push(part);
  };
  visit(formula);
  return parts;
}

/** The pieces that `&` joins, or else the formula alone. */
export function concatenatedParts(formula: Formula): Formula[] {
  return formula.kind === 'binary' && formula.operator === '&'
    ? [...concatenatedParts(formula.left), ...concatenatedParts(formula.right)]
    : [formula];
}

/** The text that a formula stands for, if it is a text in quotes, or `ToChar` of 10 or 13. */
export function fixedText(formula: Formula): string | undefined {
  if (formula.kind === 'text') return formula.value;
  const code = isToChar(formula) && formula.args.length === 1 ? formula.args[0] : undefined;
  const character = code?.kind === 'number' ? String.fromCharCode(Number(code.value)) : '';
  return /[\r\n]/.test(character) ? character : undefined;
}

export function isToChar(formula: Formula): formula is Call {
  return formula.kind === 'call' && formula.name.toLowerCase() === 'tochar';
}
