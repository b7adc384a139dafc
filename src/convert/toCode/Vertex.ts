import type { Header, Line, Origin, Piece, Statement, Test } from './Statement.ts';

/** Where control goes next. With no vertex, the function returns. */
export interface Way {
  to?: Vertex;
  isNextRound?: boolean;
  /** The End that this stands for. */
  origin?: Origin;
}

export type Action =
  | { kind: 'do'; lines: Line[]; next?: Way }
  | { kind: 'if'; test: Test; yes: Way; no: Way }
  | { kind: 'switch'; value: Piece; cases: { value: Piece | undefined; way: Way }[] }
  | { kind: 'loop'; header: Header; before: Line[]; first: Line[]; body: Way; done: Way };

/** One piece of a function's control flow. A loop that has no form of its own in JavaScript is several. */
export interface Vertex {
  origin: Origin;
  action: Action;
  /** Where a failure leads. */
  handler?: Way;
}

/** How a catch clause begins. */
export interface Catching {
  thrown: string;
  lines: () => Statement[];
}

/** The ways on from a vertex when it does not fail. */
export function waysOf({ action }: Vertex): Way[] {
  if (action.kind === 'do') return action.next ? [action.next] : [];
  if (action.kind === 'switch') return action.cases.map(({ way }) => way);
  return action.kind === 'if' ? [action.yes, action.no] : [action.body, action.done];
}
