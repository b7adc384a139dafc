import type { Helper } from './helperFlows.ts';
import { NameSet } from './NameSet.ts';
import {
  fixedText,
  FormulaError,
  isToChar,
  parseFormula,
  partsOf,
  concatenatedParts,
  type Formula,
} from './parseFormula.ts';
import type { Shape } from './readXml.ts';

export type Type = 'integer' | 'real' | 'string' | 'boolean' | 'unknown';

export interface Variable {
  name: string;
  type: Type;
  isArray: boolean;
}

/** A Flowgorithm function, which becomes one flow. */
export interface Routine {
  name: string;
  shape: Shape;
  type: Type;
  /** The variable whose value it returns, as written. Empty if it has no result. */
  result: string;
  parameters: Variable[];
  /** By name in lower case, because Flowgorithm ignores case. */
  variables: Map<string, Variable>;
  /** The names of its variables and of the flows that it calls. */
  names: NameSet;
  shapes: Shape[];
  callees: Routine[];
  /** It takes input, itself or through a call. */
  waits: boolean;
}

export const childNamed = (shape: Shape | undefined, name: string): Shape | undefined =>
  shape?.children.find((child) => child.name === name);
export const isTrue = (value: string | undefined): boolean => value?.toLowerCase() === 'true';
export const declaredIn = ({ attributes }: Shape): string[] =>
  (attributes.name ?? attributes.variables ?? '')
    .split(',')
    .map((name) => name.trim())
    .filter((name) => name !== '');

function allIn(shape: Shape): Shape[] {
  const all: Shape[] = [];
  const visit = (one: Shape): void => {
    all.push(one);
    one.children.forEach(visit);
  };
  shape.children.forEach(visit);
  return all;
}

function typeOf({ attributes }: Shape): Type {
  return (
    (['integer', 'real', 'string', 'boolean'] as const).find(
      (type) => type === attributes.type?.toLowerCase(),
    ) ?? 'unknown'
  );
}

/** Undefined for a formula that is missing or does not parse. */
export function formulaOf(source: string | undefined): Formula | undefined {
  try {
    return source ? parseFormula(source) : undefined;
  } catch (thrown) {
    if (thrown instanceof FormulaError) return undefined;
    throw thrown;
  }
}

/** Every subexpression of a shape's own formulas. Those that do not parse are skipped. */
export function formulasIn(
  { name, attributes }: Shape,
  keys = ['expression', 'variable', 'start', 'end', 'step', 'size'],
): Formula[] {
  return keys.flatMap((key) => {
    const formula = formulaOf(attributes[key]);
    if (!formula) return [];
    return partsOf(
      name === 'call' && formula.kind === 'name' ? { kind: 'call', name: formula.name, args: [] } : formula,
    );
  });
}

/** Whether a shape may put a line break into a text that is known only when the program runs. */
function computesLineBreak(shape: Shape): boolean {
  const parts = formulasIn(shape);
  const printed = shape.name === 'output' && parts.length > 0 ? concatenatedParts(parts.at(-1)!) : [];
  return parts.some((part) => {
    const fixed = fixedText(part);
    if (fixed !== undefined) return /[\r\n]/.test(fixed) && !printed.includes(part);
    return isToChar(part) && part.args[0]?.kind !== 'number';
  });
}

/** The routines that are given, and all that `next` leads to from them. */
function reached(from: Routine[], next: (routine: Routine) => Routine[]): Set<Routine> {
  const found = new Set(from);
  // A Set's iteration takes in what is added on the way.
  for (const routine of found) for (const other of next(routine)) found.add(other);
  return found;
}

/** A program's functions, with names that flows can have. */
export class Program {
  /** By name in lower case. Main is the first. */
  readonly routines = new Map<string, Routine>();
  /** The names of the helper flows that have been needed so far. */
  readonly helpers = new Map<Helper, string>();
  readonly computesLineBreaks: boolean;
  private readonly flowNames = new NameSet();
  /** The called names in lower case, including those of functions that do not exist. */
  private readonly calledNames = new Set<string>();

  constructor(functions: Shape[]) {
    const isMain = ({ attributes }: Shape): boolean => attributes.name?.toLowerCase() === 'main';
    for (const shape of functions.toSorted((a, b) => Number(isMain(b)) - Number(isMain(a)))) {
      const routine: Routine = {
        name: this.flowNames.claim(isMain(shape) ? 'main' : (shape.attributes.name ?? '')),
        shape,
        type: typeOf(shape),
        result: typeOf(shape) === 'unknown' ? '' : (shape.attributes.variable?.trim() ?? ''),
        parameters: [],
        variables: new Map(),
        names: new NameSet(),
        shapes: allIn(shape),
        callees: [],
        waits: false,
      };
      const key = shape.attributes.name?.toLowerCase() ?? '';
      this.routines.set(this.routines.has(key) ? `${routine.name} ` : key, routine);
    }

    const routines = [...this.routines.values()];
    const callers = new Map(routines.map((routine): [Routine, Routine[]] => [routine, []]));
    this.computesLineBreaks = routines.some(({ shapes }) => shapes.some(computesLineBreak));
    for (const routine of routines) {
      const parts = routine.shapes.flatMap((shape) => formulasIn(shape));
      for (const part of parts) if (part.kind === 'call') this.calledNames.add(part.name.toLowerCase());
      routine.callees = [...new Set(parts.flatMap((part) => this.calleeOf(part) ?? []))];
      for (const callee of routine.callees) callers.get(callee)!.push(routine);
      routine.names = new NameSet(routine.callees.map(({ name }) => name));
      for (const shape of routine.shapes.filter(({ name }) => name === 'parameter' || name === 'declare')) {
        for (const name of declaredIn(shape)) {
          const variable = this.declare(routine, name, typeOf(shape), isTrue(shape.attributes.array));
          if (shape.name === 'parameter') routine.parameters.push(variable);
        }
      }
    }
    const asking = routines.filter(({ shapes }) => shapes.some(({ name }) => name === 'input'));
    for (const routine of reached(asking, (callee) => callers.get(callee)!)) routine.waits = true;
  }

  calleeOf(formula: Formula): Routine | undefined {
    return formula.kind === 'call' ? this.routines.get(formula.name.toLowerCase()) : undefined;
  }

  /** The names of the flows that no chain of calls from Main reaches. */
  neverCalled(): Set<string> {
    const routines = [...this.routines.values()];
    const called = reached(routines.slice(0, 1), ({ callees }) => callees);
    return new Set(routines.filter((routine) => !called.has(routine)).map(({ name }) => name));
  }

  /** A name that was never declared is given a variable too, so that the checker can point at it. */
  declare(routine: Routine, written: string, type: Type = 'unknown', isArray = false): Variable {
    const key = written.toLowerCase();
    if (!routine.variables.has(key))
      routine.variables.set(key, { name: this.variableName(routine, written), type, isArray });
    return routine.variables.get(key)!;
  }

  /** A new variable whose name no formula uses. */
  temporary(routine: Routine, stem: string, type: Type): Variable {
    return { name: this.variableName(routine, stem), type, isArray: false };
  }

  helperName(helper: Helper): string {
    const isInUse = (name: string): boolean =>
      this.calledNames.has(name.toLowerCase()) ||
      [...this.routines.values()].some(({ names }) => names.has(name));
    if (!this.helpers.has(helper)) this.helpers.set(helper, this.flowNames.claim(helper, isInUse));
    return this.helpers.get(helper)!;
  }

  private variableName(routine: Routine, wanted: string): string {
    return routine.names.claim(wanted, (name) => [...this.helpers.values()].includes(name));
  }
}
