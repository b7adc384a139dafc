import type { JournalledPort } from '../journal/JournalledPort.ts';
import type { Call, MachineSettings } from '../interpreter/Machine.ts';
import type { ProjectAnalysis } from '../../analysis/ProjectAnalysis.ts';
import type { Output } from '../interpreter/Output.ts';
import type { Step } from '../interpreter/Step.ts';
import type { AnsweredQuestion, QueryResult, NodePlace } from './DebugQuery.ts';

/** What a probe can see of the run that it rides on. */
export interface ProbeContext {
  calls: Call[];
  output: Output;
  answered: AnsweredQuestion[];
  journalled: JournalledPort | undefined;
  host: Pick<MachineSettings, 'onProgress' | 'signal' | 'recordedEnvironment'>;
  analysis: () => ProjectAnalysis;
}

/** Answers one inquiry by looking on while the run is replayed. It keeps no history of variables. */
export interface Probe {
  /** The first moment that it needs to see. */
  from: number;
  /** Says whether the run is to pause here. */
  see: (steps: number, next: Step) => boolean;
  wrote?: (text: string) => void;
  /** Called once the run has paused or ended. */
  queryResult: (steps: number) => QueryResult;
}

/** The node that each call is at, outermost first. */
export function placesOf(calls: Call[], next: Step): NodePlace[] {
  return calls.map(({ flow: { analysis, firstNodeNumber } }, index) => {
    const number = calls[index + 1]?.caller ?? next.nodeNumber;
    return { flow: analysis.name, node: analysis.graph.nodes[number - firstNodeNumber]!.node.id };
  });
}
