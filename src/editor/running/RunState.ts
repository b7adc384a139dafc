import type { Ending } from '../../engine/execute.ts';
import type { Output } from '../../engine/Output.ts';
import type { Question } from '../../nodes/effects.ts';
import type { Project } from '../../project/Project.ts';

/** Something that the run is waiting for the user to type. */
export type Prompt = (
  { kind: 'answer'; question: Question } | { kind: 'secret'; name: string; host: string }
) & { reply: (text: string) => void };

/** The run in progress, or the last one. */
export interface RunState {
  /** The version that was run. Its marks on the canvas show only while the logic is still the same. */
  project: Project;
  flow: string;
  /** It grows in place. A new `RunState` is made whenever it has. */
  output: Output;
  /** What was asked and answered, by the count of lines that came before. */
  exchanges: { line: number; prompt: string; answer: string }[];
  prompt: Prompt | undefined;
  /** Undefined while it runs. */
  ending: Ending | undefined;
  stop: () => void;
}
