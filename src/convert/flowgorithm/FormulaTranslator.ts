import { escapeText } from '../FlowBuilder.ts';
import type { Helper } from './helperFlows.ts';
import { concatenatedParts, fixedText, FormulaError, type Call, type Formula } from './parseFormula.ts';
import { Precision, type Digits } from './Precision.ts';
import type { Program, Routine, Type, Variable } from './Program.ts';

/** A JavaScript expression, with its Flowgorithm type and its operator precedence. */
export interface Translation {
  code: string;
  type: Type;
  precedence: number;
  /** A Real that rounding error cannot have moved off a whole number: a literal, or one Integer divided by another. */
  isExact?: boolean;
  /** For a Real, what is known of its digits. */
  digits?: Digits;
}

const [OR, AND, EQUAL, COMPARE, SUM, PRODUCT, POWER, UNARY, ATOM] = [1, 2, 3, 4, 5, 6, 7, 8, 9];
const atom = (code: string, type: Type): Translation => ({ code, type, precedence: ATOM });
const parenthesised = ({ code, precedence }: Translation, least: number): string =>
  precedence < least ? `(${code})` : code;

const operators: Record<string, [sign: string, precedence: number]> = {
  or: ['||', OR],
  and: ['&&', AND],
  '==': ['===', EQUAL],
  '!=': ['!==', EQUAL],
  '+': ['+', SUM],
  '-': ['-', SUM],
  '*': ['*', PRODUCT],
  '/': ['/', PRODUCT],
  '%': ['%', PRODUCT],
};

/**
 * Each built-in's code. `$1` and `$2` are its arguments, and `%1` is the first in parentheses where needed.
 * `integerArgument` is the position of the argument that must be an Integer.
 */
const builtIns = new Map<string, [code: string, type: Type | 'same', integerArgument?: number]>([
  ...['sqrt', 'sin', 'cos', 'tan', 'log', 'log10'].map((name): [string, [string, Type]] => [
    name,
    [`Math.${name}($1)`, 'real'],
  ]),
  ...['sin', 'cos', 'tan'].map((name): [string, [string, Type]] => [
    `arc${name}`,
    [`Math.a${name}($1)`, 'real'],
  ]),
  ['abs', ['Math.abs($1)', 'same']],
  ['ln', ['Math.log($1)', 'real']],
  ['int', ['Math.trunc($1)', 'integer', 1]],
  ['sgn', ['Math.sign($1)', 'integer']],
  ['len', ['%1.length', 'integer']],
  ['size', ['%1.length', 'integer']],
  ['char', ['%1.charAt($2)', 'string', 2]],
  ['tocode', ['%1.charCodeAt(0)', 'integer']],
  ['tochar', ['String.fromCharCode($1)', 'string', 1]],
  ['tofixed', ['%1.toFixed($2)', 'string', 2]],
  ['tointeger', ['Math.trunc(Number($1))', 'integer', 1]],
  ['toreal', ['Number($1)', 'real']],
  ['random', ['Math.floor(Math.random() * %1)', 'integer', 1]],
]);

export const isBuiltIn = ({ name }: Call): boolean =>
  builtIns.has(name.toLowerCase()) || name.toLowerCase() === 'tostring';

const constants = new Map([
  ['true', atom('true', 'boolean')],
  ['false', atom('false', 'boolean')],
  ['pi', atom('Math.PI', 'real')],
]);

/** Turns one function's formulas into expressions and texts. */
export class FormulaTranslator {
  /** Calls that were moved into Call nodes, with the variable that holds each result. */
  readonly hoistedCalls = new Map<Formula, Variable>();
  private readonly program: Program;
  private readonly routine: Routine;
  private readonly precision: Precision;

  constructor(program: Program, routine: Routine, precision: Precision) {
    this.precision = precision;
    this.program = program;
    this.routine = routine;
  }

  /** With `isForInteger`, the result is about to be truncated, so the smallest rounding error matters. */
  value(formula: Formula, isForInteger = false): Translation {
    const value = this.translate(formula, isForInteger);
    return value.type === 'real' ? { ...value, digits: this.precision.of(formula, this.routine) } : value;
  }

  private translate(formula: Formula, isForInteger: boolean): Translation {
    switch (formula.kind) {
      case 'number': {
        const number = Number(formula.value);
        return { ...atom(String(number), Number.isInteger(number) ? 'integer' : 'real'), isExact: true };
      }
      case 'text':
        return atom(JSON.stringify(formula.value), 'string');
      case 'name': {
        const constant = this.routine.variables.has(formula.name.toLowerCase())
          ? undefined
          : constants.get(formula.name.toLowerCase());
        if (constant) return constant;
        const { name, type, isArray } = this.program.declare(this.routine, formula.name);
        return formula.index
          ? atom(`${name}[${this.stored(formula.index, 'integer')}]`, type)
          : atom(name, isArray ? 'unknown' : type);
      }
      case 'unary': {
        const operand = this.value(formula.operand, isForInteger);
        return {
          code: `${formula.operator === '-' ? '-' : '!'}${parenthesised(operand, ATOM)}`,
          type: formula.operator === '-' ? operand.type : 'boolean',
          precedence: UNARY,
          isExact: operand.isExact,
        };
      }
      case 'binary':
        return this.binary(formula, isForInteger);
      case 'call':
        return this.call(formula, isForInteger);
    }
  }

  /** The value converted for a variable of this type. */
  stored(formula: Formula, type: Type): string {
    if (type === 'integer') return this.truncated(this.value(formula, true)).code;
    const value = this.value(formula);
    return type === 'string' && value.type !== 'string' && value.type !== 'unknown'
      ? `String(${this.printed(value).code})`
      : value.code;
  }

  /** The end of a For, which its counter must not miss by a rounding error. */
  lastValue(formula: Formula): string {
    return parenthesised(this.decimal(this.value(formula, true)), SUM);
  }

  /** For a text field. What `&` joins becomes plain text and placeholders. */
  text(formula: Formula): string {
    const pieces: (string | Translation)[] = [];
    for (const part of concatenatedParts(formula)) {
      const [fixed, last] = [this.program.calleeOf(part) ? undefined : fixedText(part), pieces.at(-1)];
      if (fixed !== undefined && typeof last === 'string') pieces[pieces.length - 1] = last + fixed;
      else pieces.push(fixed ?? this.value(part));
    }
    // A carriage return and its line feed may come from two pieces, so the text is treated as a whole.
    if (
      this.program.computesLineBreaks &&
      pieces.some((piece) => typeof piece !== 'string' && piece.type === 'string')
    )
      return `{{ ${this.helperCall('withLineBreaks', this.value(formula))} }}`;
    return pieces
      .map((piece) =>
        typeof piece === 'string'
          ? escapeText(piece.replace(/\r\n?/g, '\n'))
          : `{{ ${this.printed(piece).code} }}`,
      )
      .join('');
  }

  argumentsOf({ args }: Call, callee: Routine | undefined): string[] {
    return args.map((argument, index) => {
      const parameter = callee?.parameters[index];
      return this.stored(argument, !parameter || parameter.isArray ? 'unknown' : parameter.type);
    });
  }

  private helperCall(helper: Helper, { code }: Translation): string {
    return `${this.program.helperName(helper)}(${code})`;
  }

  /** Flowgorithm prints a Real to 15 significant digits. */
  private printed(value: Translation): Translation {
    return value.type === 'real' && !value.digits?.isShort
      ? atom(this.helperCall('rounded', value), 'unknown')
      : value;
  }

  /** A Real without the error of binary arithmetic, which Flowgorithm rounds away after every operation. */
  private decimal(value: Translation): Translation {
    const hasNoError = value.isExact || value.digits?.isWhole || value.digits?.isShort;
    return value.type === 'real' && !hasNoError ? atom(this.helperCall('decimal', value), 'real') : value;
  }

  private truncated(value: Translation): Translation {
    if (value.type !== 'real') return value;
    if (value.digits?.isWhole) return { ...value, type: 'integer' };
    return atom(`Math.trunc(${this.decimal(value).code})`, 'integer');
  }

  private binary({ operator, ...sides }: Formula & { kind: 'binary' }, isForInteger: boolean): Translation {
    // A remainder or a difference can be far smaller than its operands, and then their errors reach its 15 digits.
    const magnifiesErrors = operator === '%' || (operator === '-' && isForInteger);
    const operand = (side: Formula): Translation =>
      magnifiesErrors ? this.decimal(this.value(side, true)) : this.value(side, isForInteger);
    const [left, right] = [operand(sides.left), operand(sides.right)];
    if (operator === '&') {
      const first =
        left.type === 'string' || right.type === 'string'
          ? parenthesised(this.printed(left), SUM)
          : `String(${this.printed(left).code})`;
      return {
        code: `${first} + ${parenthesised(this.printed(right), PRODUCT)}`,
        type: 'string',
        precedence: SUM,
      };
    }
    const isWhole = left.type === 'integer' && right.type === 'integer';
    if (operator === '^') {
      return {
        code: `${parenthesised(left, ATOM)} ** ${parenthesised(right, UNARY)}`,
        type: isWhole && sides.right.kind === 'number' ? 'integer' : 'real',
        precedence: POWER,
      };
    }
    const [sign, precedence] = operators[operator] ?? [operator, COMPARE];
    const arithmetic =
      left.type === 'string' || right.type === 'string'
        ? 'string'
        : isWhole && operator !== '/'
          ? 'integer'
          : 'real';
    // All of Flowgorithm's comparisons have the same precedence, and JavaScript's do not.
    return {
      code: `${parenthesised(left, precedence)} ${sign} ${parenthesised(right, precedence === EQUAL ? SUM : precedence + 1)}`,
      type: precedence >= SUM ? arithmetic : 'boolean',
      precedence,
      isExact: isWhole,
    };
  }

  private call(formula: Call, isForInteger: boolean): Translation {
    const [result, callee] = [this.hoistedCalls.get(formula), this.program.calleeOf(formula)];
    if (result) return atom(result.name, result.type);
    if (callee) return atom(`${callee.name}(${this.argumentsOf(formula, callee).join(', ')})`, callee.type);
    const fixed = fixedText(formula);
    if (fixed !== undefined) return atom(JSON.stringify(fixed), 'string');
    const name = formula.name.toLowerCase();
    const [code, type, integerArgument] = builtIns.get(name) ?? [];
    const args = formula.args.map((argument, index) =>
      index + 1 === integerArgument
        ? this.truncated(this.value(argument, true))
        : this.value(argument, isForInteger),
    );
    if (name === 'tostring' && args.length === 1)
      return atom(`String(${this.printed(args[0]!).code})`, 'string');
    if (!code || !type || args.length !== (code.includes('$2') ? 2 : 1)) throw new FormulaError();
    if ((name === 'int' || name === 'tointeger') && args[0]!.type === 'integer') return args[0]!;
    const filled = code.replace(/([$%])(\d)/g, (_match, sign: string, place: string) => {
      const argument = args[Number(place) - 1]!;
      return sign === '$'
        ? argument.code
        : /^\d/.test(argument.code) && name !== 'random'
          ? `(${argument.code})`
          : parenthesised(argument, ATOM);
    });
    return atom(filled, type === 'same' ? args[0]!.type : type);
  }
}
