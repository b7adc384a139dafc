import { plainText } from '../FlowBuilder.ts';
import { FormulaFault, type Formula } from './parseFormula.ts';
import type { Program, Routine, Type, Variable } from './Program.ts';

/** JavaScript, with how tightly it binds. */
export interface Typed {
  code: string;
  type: Type;
  rank: number;
}

const [OR, AND, EQUAL, COMPARE, SUM, PRODUCT, POWER, UNARY, ATOM] = [1, 2, 3, 4, 5, 6, 7, 8, 9];
const atom = (code: string, type: Type): Typed => ({ code, type, rank: ATOM });
const within = ({ code, rank }: Typed, least: number): string => (rank < least ? `(${code})` : code);

const operators: Record<string, [sign: string, rank: number]> = {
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

/** Each built-in's code, with `$1` and `$2` for its arguments and `%1` for one that a dot or a bracket follows. */
const builtIns = new Map<string, [code: string, type: Type | 'same']>([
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
  ['int', ['Math.trunc($1)', 'integer']],
  ['sgn', ['Math.sign($1)', 'integer']],
  ['len', ['%1.length', 'integer']],
  ['size', ['%1.length', 'integer']],
  ['char', ['%1.charAt($2)', 'string']],
  ['tocode', ['%1.charCodeAt(0)', 'integer']],
  ['tochar', ['String.fromCharCode($1)', 'string']],
  ['tofixed', ['%1.toFixed($2)', 'string']],
  ['tointeger', ['Math.trunc(Number($1))', 'integer']],
  ['toreal', ['Number($1)', 'real']],
  ['random', ['Math.floor(Math.random() * %1)', 'integer']],
]);

const constants = new Map([
  ['true', atom('true', 'boolean')],
  ['false', atom('false', 'boolean')],
  ['pi', atom('Math.PI', 'real')],
]);

/** Turns one function's formulas into expressions and texts. */
export class Translator {
  /** Calls that have been made by a node of their own, with the variable that holds each result. */
  readonly settled = new Map<Formula, Variable>();
  private readonly program: Program;
  private readonly routine: Routine;

  constructor(program: Program, routine: Routine) {
    this.program = program;
    this.routine = routine;
  }

  value(formula: Formula): Typed {
    switch (formula.kind) {
      case 'number':
        return atom(
          String(Number(formula.value)),
          Number.isInteger(Number(formula.value)) ? 'integer' : 'real',
        );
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
        const operand = this.value(formula.operand);
        return {
          code: `${formula.operator === '-' ? '-' : '!'}${within(operand, ATOM)}`,
          type: formula.operator === '-' ? operand.type : 'boolean',
          rank: UNARY,
        };
      }
      case 'binary':
        return this.binary(formula);
      case 'call':
        return this.call(formula);
    }
  }

  /** The value as a variable of a type would hold it. */
  stored(formula: Formula, type: Type): string {
    const value = this.value(formula);
    if (type === 'integer' && value.type === 'real') return `Math.trunc(${value.code})`;
    return type === 'string' && value.type !== 'string' && value.type !== 'unknown'
      ? `String(${this.printed(value).code})`
      : value.code;
  }

  /** For a text field. What `&` joins becomes plain text and placeholders. */
  text(formula: Formula): string {
    const pieces = this.joined(formula).map((part) => {
      const isBreak =
        part.kind === 'call' &&
        part.name.toLowerCase() === 'tochar' &&
        part.args[0]?.kind === 'number' &&
        [10, 13].includes(Number(part.args[0].value));
      return part.kind === 'text'
        ? plainText(part.value)
        : isBreak
          ? '\n'
          : `{{ ${this.printed(this.value(part)).code} }}`;
    });
    return pieces.join('');
  }

  argumentsOf(formula: Formula & { kind: 'call' }, { parameters }: Routine): string[] {
    if (formula.args.length !== parameters.length) throw new FormulaFault();
    return formula.args.map((argument, index) =>
      this.stored(argument, parameters[index]!.isArray ? 'unknown' : parameters[index]!.type),
    );
  }

  private joined(formula: Formula): Formula[] {
    return formula.kind === 'binary' && formula.operator === '&'
      ? [...this.joined(formula.left), ...this.joined(formula.right)]
      : [formula];
  }

  /** Flowgorithm prints a Real to 15 significant digits. */
  private printed(value: Typed): Typed {
    return value.type === 'real' ? atom(`${this.program.formatterName()}(${value.code})`, 'unknown') : value;
  }

  private binary({ operator, ...sides }: Formula & { kind: 'binary' }): Typed {
    const [left, right] = [this.value(sides.left), this.value(sides.right)];
    if (operator === '&') {
      const first =
        left.type === 'string' || right.type === 'string'
          ? within(this.printed(left), SUM)
          : `String(${this.printed(left).code})`;
      return { code: `${first} + ${within(this.printed(right), PRODUCT)}`, type: 'string', rank: SUM };
    }
    const isWhole = left.type === 'integer' && right.type === 'integer';
    if (operator === '^') {
      return {
        code: `${within(left, ATOM)} ** ${within(right, UNARY)}`,
        type: isWhole && sides.right.kind === 'number' ? 'integer' : 'real',
        rank: POWER,
      };
    }
    const [sign, rank] = operators[operator] ?? [operator, COMPARE];
    const arithmetic =
      left.type === 'string' || right.type === 'string'
        ? 'string'
        : isWhole && operator !== '/'
          ? 'integer'
          : 'real';
    // All of Flowgorithm's comparisons bind alike, and JavaScript's do not.
    return {
      code: `${within(left, rank)} ${sign} ${within(right, rank === EQUAL ? SUM : rank + 1)}`,
      type: rank >= SUM ? arithmetic : 'boolean',
      rank,
    };
  }

  private call(formula: Formula & { kind: 'call' }): Typed {
    const [result, callee] = [this.settled.get(formula), this.program.calleeOf(formula)];
    if (result) return atom(result.name, result.type);
    if (callee) return atom(`${callee.name}(${this.argumentsOf(formula, callee).join(', ')})`, callee.type);
    const name = formula.name.toLowerCase();
    const args = formula.args.map((argument) => this.value(argument));
    if (name === 'tostring' && args.length === 1)
      return atom(`String(${this.printed(args[0]!).code})`, 'string');
    const [code, type] = builtIns.get(name) ?? [];
    if (!code || !type || args.length !== (code.includes('$2') ? 2 : 1)) throw new FormulaFault();
    if (name === 'tochar' && args[0]!.code === '13') return atom('"\\n"', 'string');
    const filled = code.replace(/([$%])(\d)/g, (_match, sign: string, place: string) => {
      const argument = args[Number(place) - 1]!;
      return sign === '$'
        ? argument.code
        : /^\d/.test(argument.code) && name !== 'random'
          ? `(${argument.code})`
          : within(argument, ATOM);
    });
    return atom(filled, type === 'same' ? args[0]!.type : type);
  }
}
