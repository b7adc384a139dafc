import { partsOf, type Call, type Formula } from './parseFormula.ts';
import { formulaOf, formulasIn, type Program, type Routine, type Variable } from './Program.ts';
import type { Shape } from './readXml.ts';

/** What holds for every value that a formula or a variable can have. */
export interface Digits {
  /** It has no fraction, so truncating it changes nothing. */
  isWhole: boolean;
  /** It has at most 15 significant digits, so rounding it to those changes nothing. */
  isShort: boolean;
  /** No value is further from 0. */
  limit: number;
}

/** A value that is put into a Real variable. */
interface Store {
  routine: Routine;
  variable: Variable;
  formula: Formula;
}

const whole = (limit: number): Digits => ({ isWhole: true, isShort: limit <= 1e15, limit });
const ANY: Digits = { isWhole: false, isShort: false, limit: Infinity };
const SHORT: Digits = { ...ANY, isShort: true };
/** An assumption, as is that an answer is short. Where one fails, a Real is printed with more than 15 digits. */
const INTEGER = whole(1e10);

const integerBuiltIns = /^(int|sgn|len|size|tocode|tointeger|random)$/i;

function ofNumber(value: number): Digits {
  if (Number.isInteger(value)) return whole(Math.abs(value));
  return Number(value.toPrecision(15)) === value ? SHORT : ANY;
}

/** Dividing by 2, 4, 5, 8, 10, 20 and the like adds only a few decimals. */
function ofQuotient(dividend: Digits, { left, right }: Formula & { kind: 'binary' }): Digits {
  if (right.kind !== 'number') return ANY;
  const divisor = Number(right.value);
  if (left.kind === 'number') return ofNumber(Number(left.value) / divisor);
  const scale = [1, 10, 100, 1000, 10_000].find((power) => power % divisor === 0);
  return scale && (dividend.limit * scale) / divisor <= 1e15 ? SHORT : ANY;
}

/** Finds out which Reals of a program never have a fraction, and which never have a rounding error. */
export class Precision {
  private readonly program: Program;
  /** For each Real variable, what holds for all that has been found to be stored in it. */
  private readonly reals = new Map<Variable, Digits>();

  constructor(program: Program) {
    this.program = program;
    const stores = [...program.routines.values()].flatMap((routine) => {
      // A flow can be run by itself, and then its inputs are typed as answers are.
      for (const parameter of routine.parameters) this.widen(parameter, parameter.isArray ? ANY : SHORT);
      return routine.shapes.flatMap((shape) => [
        ...this.storesOf(shape, routine),
        ...formulasIn(shape).flatMap((part) => this.argumentsOf(part, routine)),
      ]);
    });
    const readers = new Map<Variable | undefined, Store[]>();
    for (const store of stores) {
      for (const part of partsOf(store.formula)) {
        const source = this.variableRead(part, store.routine);
        if (!readers.has(source)) readers.set(source, []);
        readers.get(source)!.push(store);
      }
    }
    // A Set's iteration takes in what is added on the way.
    const pending = new Set(stores);
    for (const store of pending) {
      pending.delete(store);
      if (this.widen(store.variable, this.stored(store)))
        for (const reader of readers.get(store.variable) ?? []) pending.add(reader);
    }
  }

  of(formula: Formula, routine: Routine): Digits {
    switch (formula.kind) {
      case 'text':
        return ANY;
      case 'number':
        return ofNumber(Number(formula.value));
      case 'name':
        return this.ofVariable(this.variableRead(formula, routine));
      case 'unary':
        return formula.operator === '-' ? this.of(formula.operand, routine) : ANY;
      case 'binary':
        return this.ofBinary(formula, routine);
      case 'call':
        return this.ofCall(formula, routine);
    }
  }

  private ofVariable(variable: Variable | undefined): Digits {
    if (variable?.type === 'integer') return INTEGER;
    return variable?.type === 'real' ? (this.reals.get(variable) ?? whole(0)) : ANY;
  }

  private ofBinary(formula: Formula & { kind: 'binary' }, routine: Routine): Digits {
    const [left, right] = [this.of(formula.left, routine), this.of(formula.right, routine)];
    if (!left.isWhole || !right.isWhole) return ANY;
    switch (formula.operator) {
      case '+':
      case '-':
        return whole(left.limit + right.limit);
      case '*':
        return whole(left.limit && right.limit && left.limit * right.limit);
      case '%':
        return whole(Math.min(left.limit, right.limit));
      case '^':
        return formula.right.kind === 'number' ? whole(left.limit ** right.limit) : ANY;
      case '/':
        return ofQuotient(left, formula);
      default:
        return ANY;
    }
  }

  private ofCall(call: Call, routine: Routine): Digits {
    const callee = this.program.calleeOf(call);
    if (callee)
      return callee.type === 'integer' ? INTEGER : this.ofVariable(this.variableRead(call, routine));
    if (call.name.toLowerCase() === 'abs' && call.args[0]) return this.of(call.args[0], routine);
    return integerBuiltIns.test(call.name) ? INTEGER : ANY;
  }

  /** The variable that a name stands for, or that a called function returns. */
  private variableRead(formula: Formula | undefined, routine: Routine): Variable | undefined {
    if (formula?.kind === 'name') return routine.variables.get(formula.name.toLowerCase());
    const callee = formula && this.program.calleeOf(formula);
    return callee?.variables.get(callee.result.toLowerCase());
  }

  /** What a call stores in its function's parameters. */
  private argumentsOf(part: Formula, routine: Routine): Store[] {
    const callee = this.program.calleeOf(part);
    if (!callee || part.kind !== 'call') return [];
    return part.args.flatMap((formula, at) => {
      const given = formula.kind === 'name' && !formula.index && this.variableRead(formula, routine);
      // A function can store anything in an array that it is given.
      if (given && given.isArray) this.widen(given, ANY);
      const variable = callee.parameters[at];
      return variable?.type === 'real' ? { routine, variable, formula } : [];
    });
  }

  /** What a shape stores in its variable. An answer depends on no other variable, so it is noted at once. */
  private storesOf({ name, attributes }: Shape, routine: Routine): Store[] {
    const variable = this.variableRead(formulaOf(attributes.variable), routine);
    if (variable?.type !== 'real') return [];
    if (name === 'input') {
      this.widen(variable, SHORT);
      return [];
    }
    const sources =
      name === 'for'
        ? [attributes.start, `${attributes.variable} + (${attributes.step ?? 1})`]
        : [name === 'assign' ? attributes.expression : undefined];
    return sources.flatMap((source) => {
      const formula = formulaOf(source);
      // The user will fill in what cannot be converted, with any value.
      if (!formula) this.widen(variable, ANY);
      return formula ? { routine, variable, formula } : [];
    });
  }

  private stored({ routine, variable, formula }: Store): Digits {
    const digits = this.of(formula, routine);
    if (!digits.isWhole || formula.kind !== 'binary' || !/^[-+]$/.test(formula.operator)) return digits;
    // A count, or a total of Integers, is taken to stay as small as an Integer.
    const { left, right } = formula;
    const addsInteger =
      (right.kind === 'number' && Number(right.value) <= INTEGER.limit) ||
      (right.kind === 'name' && this.variableRead(right, routine)?.type === 'integer');
    return addsInteger && left.kind === 'name' && this.variableRead(left, routine) === variable
      ? INTEGER
      : digits;
  }

  /** Whether that changed anything. A limit grows by powers of ten, so that a loop soon reaches its end. */
  private widen(variable: Variable, added: Digits): boolean {
    const before = this.reals.get(variable) ?? whole(0);
    const limit = added.limit > 1e15 ? Infinity : 10 ** Math.ceil(Math.log10(added.limit));
    const after = {
      isWhole: before.isWhole && added.isWhole,
      isShort: before.isShort && added.isShort,
      limit: Math.max(before.limit, limit),
    };
    this.reals.set(variable, after);
    return (
      after.isWhole !== before.isWhole || after.isShort !== before.isShort || after.limit !== before.limit
    );
  }
}
