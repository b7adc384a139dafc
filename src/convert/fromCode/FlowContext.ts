import type { FlowBuilder } from '../FlowBuilder.ts';
import type { ExpressionRewriter } from './ExpressionRewriter.ts';
import type { FlowUnit } from './FlowUnit.ts';
import type { VariableNames } from './VariableNames.ts';
import type { ProgramAnalysis } from './ProgramAnalysis.ts';

/** What the converters share while they build one flow. */
export interface FlowContext {
  analysis: ProgramAnalysis;
  names: VariableNames;
  expressions: ExpressionRewriter;
  builder: FlowBuilder;
  inputsOf: (unit: FlowUnit) => string[];
}
