import { SteplineError, type ErrorReport } from '../../errors/SteplineError.ts';
import type { NodeData } from '../../nodes/definition.ts';
import type { GraphNode } from '../../project/Graph.ts';

export type Severity = 'error' | 'warning';

/** A way to mend a problem. */
export interface Fix {
  /** It quotes the text that it writes. */
  title: string;
  /** A node of the problem's flow, but not always the problem's own. */
  node: string;
  /** Merges into that node's data. A key that is set to undefined is removed. */
  changes: NodeData;
}

/** An error keeps a run from starting; a warning does not. */
export interface Problem extends ErrorReport {
  severity: Severity;

  /** The best first. */
  fixes?: Fix[];
}

/** What a fix does. Only the editor can do more than change one node's data. */
export type Remedy =
  | { kind: 'change'; node: string; changes: NodeData }
  /** Uses that call the name as a function stay as they are. */
  | { kind: 'renameVariable'; from: string; to: string }
  /** The first value stays in the case. Each other gets a new one, with an edge to the same node. */
  | { kind: 'splitCase'; node: string; index: number; values: string[] };

/** A fix with a title that can be translated. */
export type OfferedFix = Remedy & { title: Pick<ErrorReport, 'code' | 'params'> };

/** A problem as the editor gets it. */
export interface Finding extends Omit<Problem, 'fixes'> {
  fixes?: OfferedFix[];
}

export type Report = (severity: Severity, error: SteplineError, node?: GraphNode, field?: string) => void;
