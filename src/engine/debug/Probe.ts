import type { JournalledPort } from '../journal/JournalledPort.ts';
import type { Call, MachineSettings } from '../Machine.ts';
import type { Outline } from '../Outline.ts';
import type { Output } from '../Output.ts';
import type { Step } from '../Step.ts';
import type { Exchange, Finding, NodePlace } from './Inquiry.ts';

/** What a probe can see of the run that it rides on. */
export interface Sight {
  calls: Call[];
  output: Output;
  exchanges: Exchange[];
  journalled: JournalledPort | undefined;
  host: Pick<MachineSettings, 'onProgress' | 'signal' | 'elsewhere'>;
  outline: () => Outline;
}

/** Answers one inquiry by looking on while the run is replayed. It keeps no history of variables. */
export interface Probe {
  /** The first moment that it needs to see. */
  from: number;
  /** Says whether the run is to pause here. */
  see: (steps: number, next: Step) => boolean;
  wrote?: (text: string) => void;
  /** Called once the run has paused or ended. */
  finding: (steps: number) => Finding;
}

/** The node that each call is at, outermost first. */
export function placesOf(calls: Call[], next: Step): NodePlace[] {
  return calls.map(({ flow: { outline, firstNodeNumber } }, index) => {
    const number = calls[index + 1]?.caller ?? next.nodeNumber;
    return { flow: outline.name, node: outline.graph.nodes[number - firstNodeNumber]!.node.id };
  });
}
