/** Printed code, with the facts needed to place declarations and to write loops. */
export interface Fragment {
  code: string;
  reads: string[];
  /** Whether it might change a list or an object. */
  mutates?: boolean;
}

export interface Condition extends Fragment {
  negated: string;
}

/** The node that a statement stands for, and the comments that go above it. */
export interface Origin {
  node?: string;
  comments?: string[];
}

/** An assignment's target. `canDeclare` is true for a name or a pattern of names, which can follow `let`. */
export interface Target extends Fragment {
  writes: string[];
  canDeclare: boolean;
  /** What follows a pattern where it is declared. */
  annotation?: string;
}

/** A one-line statement: an assignment, an expression, a `return` of a value or a `throw`. */
export interface Line extends Origin {
  kind: 'line';
  target?: Target;
  value: Fragment;
  /** It returns or throws. */
  leaves?: boolean;
}

/**
 * A bound that a Count evaluates once. `needs` says what must not change for a second evaluation to give the same: its
 * variables, their contents too, or, with `copy`, that it must always be saved.
 */
export interface LoopBound extends Fragment {
  needs: 'variables' | 'contents' | 'copy';
  constant?: number;
}

export type LoopHeader =
  | { kind: 'forever' }
  | { kind: 'while' | 'doWhile'; test: Condition }
  | { kind: 'count'; variable: Target; from: Fragment; to: LoopBound; step: LoopBound }
  | { kind: 'each'; variable: Target; list: Fragment };

/** Names a block or a loop. */
export type Label = string;

export interface Jump extends Origin {
  kind: 'break' | 'continue' | 'return';
  label: Label;
}

/** The tree of statements between the control-flow graph and the printed text. */
export type Statement =
  | Line
  | Jump
  | { kind: 'block'; label: Label; body: Statement[] }
  | (Origin & { kind: 'loop'; label: Label; header: LoopHeader; body: Statement[] })
  | (Origin & { kind: 'if'; test: Condition; yes: Statement[]; no: Statement[] })
  | (Origin & {
      kind: 'switch';
      label: Label;
      value: Fragment;
      cases: { values: (Fragment | undefined)[]; body: Statement[] }[];
    })
  | { kind: 'try'; body: Statement[]; handler: Statement[]; thrown: string };

export function listsOf(statement: Statement): Statement[][] {
  if (statement.kind === 'if') return [statement.yes, statement.no];
  if (statement.kind === 'switch') return statement.cases.map(({ body }) => body);
  if (statement.kind === 'try') return [statement.body, statement.handler];
  return 'body' in statement ? [statement.body] : [];
}

/** The code that a statement evaluates itself, without that of nested statements. */
export function fragmentsOf(statement: Statement): Fragment[] {
  if (statement.kind === 'line') return [statement.value, ...(statement.target ? [statement.target] : [])];
  if (statement.kind === 'if') return [statement.test];
  if (statement.kind === 'switch')
    return [
      statement.value,
      ...statement.cases.flatMap(({ values }) => values.filter((value) => value !== undefined)),
    ];
  if (statement.kind !== 'loop') return [];
  const { header } = statement;
  if (header.kind === 'count') return [header.from, header.to, header.step];
  return header.kind === 'each'
    ? [header.list, header.variable]
    : header.kind === 'forever'
      ? []
      : [header.test];
}

export function targetOf(statement: Statement): Target | undefined {
  if (statement.kind === 'line') return statement.target;
  return statement.kind === 'loop' && 'variable' in statement.header ? statement.header.variable : undefined;
}

export function someStatement(list: Statement[], test: (statement: Statement) => boolean): boolean {
  return list.some(
    (statement) => test(statement) || listsOf(statement).some((inner) => someStatement(inner, test)),
  );
}

/** Whether control certainly never falls through the end of these statements. */
export function neverFallsThrough(list: Statement[]): boolean {
  const last = list.at(-1);
  if (last?.kind === 'if' || last?.kind === 'try') return listsOf(last).every(neverFallsThrough);
  return last?.kind === 'line'
    ? last.leaves === true
    : last !== undefined && ['break', 'continue', 'return'].includes(last.kind);
}

export function negation({ code, negated, ...rest }: Condition): Condition {
  return { ...rest, code: negated, negated: code };
}
