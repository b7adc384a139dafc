import type { Problem } from '../../analysis/check/Problem.ts';
import type { ProjectAnalysis } from '../../analysis/ProjectAnalysis.ts';
import type { ErrorReport } from '../../errors/SteplineError.ts';
import type { Compiling } from '../interpreter/execute.ts';
import type { Call, MachineSettings } from '../interpreter/Machine.ts';
import type { Output } from '../interpreter/Output.ts';
import type { Step } from '../interpreter/Step.ts';
import type { JournalledPort } from '../journal/JournalledPort.ts';
import type { Port } from '../port/Port.ts';
import type { AnsweredQuestion, NodePlace, QueryResult } from './DebugQuery.ts';

/** The state of the run that a probe can read. */
export interface ProbeContext {
  calls: Call[];
  output: Output;
  answered: AnsweredQuestion[];
  journalled: JournalledPort | undefined;
  host: Pick<MachineSettings, 'onProgress' | 'signal' | 'recordedEnvironment'>;
  analysis: () => ProjectAnalysis;
  /** The errors that the checker finds in the project. */
  errors: () => Problem[];
}

/** Answers one debug query by observing a replay. It keeps no history of variables. */
export interface Probe extends Compiling {
  /** The step count from which `beforeStep` is called. */
  from: number;
  /** Returns true to pause the run here. */
  beforeStep: (steps: number, next: Step) => boolean;
  /** Takes the place of the job's own port. */
  port?: Port;
  maxWork?: number;
  onWrite?: (text: string) => void;
  /** Called once the run has paused or ended. */
  queryResult: (steps: number, error: ErrorReport | undefined) => QueryResult;
}

/** The node that each call is at, outermost first. */
export function placesOf(calls: Call[], next: Step): NodePlace[] {
  return calls.map(({ flow: { analysis, firstNodeNumber } }, index) => {
    const number = calls[index + 1]?.caller ?? next.nodeNumber;
    return { flow: analysis.name, node: analysis.graph.nodes[number - firstNodeNumber]!.node.id };
  });
}
