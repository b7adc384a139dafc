import { freeName } from '../freeName.ts';
import { FormulaFault, parseFormula, partsOf, type Formula } from './parseFormula.ts';
import type { Shape } from './readXml.ts';

export type Type = 'integer' | 'real' | 'string' | 'boolean' | 'unknown';

export interface Variable {
  name: string;
  type: Type;
  isArray: boolean;
}

export interface Routine {
  name: string;
  shape: Shape;
  type: Type;
  parameters: Variable[];
  /** By name in lower case, because Flowgorithm ignores case. */
  variables: Map<string, Variable>;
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

export function allIn(shape: Shape): Shape[] {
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

/** Every part of every formula that a shape itself holds, as far as they parse. */
export function formulasIn(
  { name, attributes }: Shape,
  keys = ['expression', 'variable', 'start', 'end', 'step', 'size'],
): Formula[] {
  return keys.flatMap((key) => {
    const source = attributes[key];
    if (!source) return [];
    try {
      const formula = parseFormula(source);
      return partsOf(
        name === 'call' && formula.kind === 'name' ? { kind: 'call', name: formula.name, args: [] } : formula,
      );
    } catch (thrown) {
      if (thrown instanceof FormulaFault) return [];
      throw thrown;
    }
  });
}

/** A program's functions, with names that flows can have. */
export class Program {
  /** By name in lower case. Main is the first. */
  readonly routines = new Map<string, Routine>();
  /** The flow that prints a Real, once it is needed. */
  formatter: string | undefined;
  private readonly flowNames = new Set<string>();

  constructor(functions: Shape[]) {
    const isMain = ({ attributes }: Shape): boolean => attributes.name?.toLowerCase() === 'main';
    const named = functions
      .toSorted((a, b) => Number(isMain(b)) - Number(isMain(a)))
      .map((shape) => {
        const name = freeName(isMain(shape) ? 'main' : (shape.attributes.name ?? ''), (candidate) =>
          this.flowNames.has(candidate),
        );
        this.flowNames.add(name);
        return { shape, name };
      });
    for (const { shape, name } of named) {
      const routine: Routine = {
        name,
        shape,
        type: typeOf(shape),
        parameters: [],
        variables: new Map(),
        shapes: allIn(shape),
        callees: [],
        waits: false,
      };
      const key = shape.attributes.name?.toLowerCase() ?? '';
      this.routines.set(this.routines.has(key) ? `${name} ` : key, routine);
    }
    for (const routine of this.routines.values()) {
      routine.callees = [
        ...new Set(
          routine.shapes.flatMap((shape) => formulasIn(shape)).flatMap((part) => this.calleeOf(part) ?? []),
        ),
      ];
      routine.waits = routine.shapes.some(({ name }) => name === 'input');
      for (const shape of routine.shapes.filter(({ name }) => name === 'parameter' || name === 'declare')) {
        const declared = declaredIn(shape).map((name) =>
          this.declare(routine, name, typeOf(shape), isTrue(shape.attributes.array)),
        );
        if (shape.name === 'parameter') routine.parameters.push(...declared);
      }
    }
    for (
      let count = -1;
      count !== (count = [...this.routines.values()].filter(({ waits }) => waits).length);
    ) {
      for (const routine of this.routines.values())
        routine.waits ||= routine.callees.some(({ waits }) => waits);
    }
  }

  calleeOf(formula: Formula): Routine | undefined {
    return formula.kind === 'call' ? this.routines.get(formula.name.toLowerCase()) : undefined;
  }

  /** A name that was never declared is given a variable too, so that the checker can point at it. */
  declare(routine: Routine, written: string, type: Type = 'unknown', isArray = false): Variable {
    const key = written.toLowerCase();
    if (!routine.variables.has(key)) {
      const isTaken = (name: string): boolean =>
        routine.callees.some((callee) => callee.name === name) ||
        name === this.formatter ||
        [...routine.variables.values()].some((other) => other.name === name);
      routine.variables.set(key, { name: freeName(written, isTaken), type, isArray });
    }
    return routine.variables.get(key)!;
  }

  temporary(routine: Routine, stem: string, type: Type): Variable {
    return this.declare(
      routine,
      freeName(stem, (name) => routine.variables.has(name.toLowerCase())),
      type,
    );
  }

  formatterName(): string {
    const isTaken = (name: string): boolean =>
      this.flowNames.has(name) ||
      [...this.routines.values()].some(({ variables }) => variables.has(name.toLowerCase()));
    return (this.formatter ??= freeName('rounded', isTaken));
  }
}
