import type { ErrorReport, SteplineError } from '../../errors/SteplineError.ts';
import type { GraphNode } from '../../project/Graph.ts';

export type Severity = 'error' | 'warning';

/** An error keeps a run from starting; a warning does not. */
export interface Problem extends ErrorReport {
  severity: Severity;
}

export type Report = (severity: Severity, error: SteplineError, node?: GraphNode, field?: string) => void;
