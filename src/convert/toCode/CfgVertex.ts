import type { LoopHeader, Line, Origin, Fragment, Statement, Condition } from './Statement.ts';

/** An edge of the control-flow graph. With no target, the function returns. */
export interface CfgEdge {
  to?: CfgVertex;
  isNextRound?: boolean;
  /** The End node that this return comes from. */
  origin?: Origin;
}

export type Action =
  | { kind: 'do'; lines: Line[]; next?: CfgEdge }
  | { kind: 'if'; test: Condition; yes: CfgEdge; no: CfgEdge }
  | { kind: 'switch'; value: Fragment; cases: { value: Fragment | undefined; edge: CfgEdge }[] }
  | { kind: 'loop'; header: LoopHeader; before: Line[]; first: Line[]; body: CfgEdge; done: CfgEdge };

/**
 * A vertex of a function's control-flow graph (CFG). Most nodes become one; a loop that cannot be written as a
 * JavaScript loop becomes several.
 */
export interface CfgVertex {
  origin: Origin;
  action: Action;
  /** Where a failure leads. */
  handler?: CfgEdge;
}

/** How a catch clause begins. */
export interface CatchClause {
  thrown: string;
  lines: () => Statement[];
}

/** A vertex's outgoing edges, without the one to its handler. */
export function edgesOf({ action }: CfgVertex): CfgEdge[] {
  if (action.kind === 'do') return action.next ? [action.next] : [];
  if (action.kind === 'switch') return action.cases.map(({ edge }) => edge);
  return action.kind === 'if' ? [action.yes, action.no] : [action.body, action.done];
}
