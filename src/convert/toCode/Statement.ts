/** A piece of code, with what the declarations and the loops round it need to know. */
export interface Piece {
  code: string;
  reads: string[];
  /** Whether it might change a list or an object. */
  mutates?: boolean;
}

export interface Test extends Piece {
  negated: string;
}

/** The node that a statement stands for, and the comments that go above it. */
export interface Origin {
  node?: string;
  comments?: string[];
}

/** What is assigned to. A name or a pattern of names `canDeclare` them. */
export interface Target extends Piece {
  writes: string[];
  canDeclare: boolean;
}

export interface Line extends Origin {
  kind: 'line';
  target?: Target;
  value: Piece;
  /** It returns or throws. */
  leaves?: boolean;
}

/** A number that a Count reads once. `needs` says what must stay as it is for a second reading to give the same. */
export interface Bound extends Piece {
  needs: 'variables' | 'contents' | 'copy';
  constant?: number;
}

export type Header =
  | { kind: 'forever' }
  | { kind: 'while' | 'doWhile'; test: Test }
  | { kind: 'count'; variable: Target; from: Piece; to: Bound; step: Bound }
  | { kind: 'each'; variable: Target; list: Piece };

/** Names a block or a loop. */
export type Label = string;

export interface Jump extends Origin {
  kind: 'break' | 'continue' | 'return';
  label: Label;
}

export type Statement =
  | Line
  | Jump
  | { kind: 'block'; label: Label; body: Statement[] }
  | (Origin & { kind: 'loop'; label: Label; header: Header; body: Statement[] })
  | (Origin & { kind: 'if'; test: Test; yes: Statement[]; no: Statement[] })
  | (Origin & {
      kind: 'switch';
      label: Label;
      value: Piece;
      cases: { values: (Piece | undefined)[]; body: Statement[] }[];
    })
  | { kind: 'try'; body: Statement[]; handler: Statement[]; thrown: string };

export function listsOf(statement: Statement): Statement[][] {
  if (statement.kind === 'if') return [statement.yes, statement.no];
  if (statement.kind === 'switch') return statement.cases.map(({ body }) => body);
  if (statement.kind === 'try') return [statement.body, statement.handler];
  return 'body' in statement ? [statement.body] : [];
}

/** The pieces that a statement evaluates itself, without those of the statements in it. */
export function piecesOf(statement: Statement): Piece[] {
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

/** Whether control can never run off the end of these statements. In doubt, it can. */
export function neverEnds(list: Statement[]): boolean {
  const last = list.at(-1);
  if (last?.kind === 'if' || last?.kind === 'try') return listsOf(last).every(neverEnds);
  return last?.kind === 'line'
    ? last.leaves === true
    : last !== undefined && ['break', 'continue', 'return'].includes(last.kind);
}

export function negation({ code, negated, ...rest }: Test): Test {
  return { ...rest, code: negated, negated: code };
}
