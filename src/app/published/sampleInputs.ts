import { analyseFlow } from '../../analysis/ProjectAnalysis.ts';
import { blankInputs } from '../../nodes/inputs.ts';
import { builtInTypes } from '../../nodes/types.ts';
import type { Flow } from '../../project/Project.ts';

/** Inputs to begin with, as JSON: those of the flow's first test, or else a blank for each that it needs. */
export function sampleInputs(flow: Flow): string {
  return JSON.stringify(flow.tests?.[0]?.inputs ?? blankInputs(analyseFlow(flow, builtInTypes).inputs));
}

/** A line for a POSIX shell, in which nothing of the project can act as a command. */
export function curlLine(address: string, flow: Flow): string {
  const quoted = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;
  const headers = `-H "Authorization: Bearer $STEPLINE_TOKEN" -H 'Content-Type: application/json'`;
  return `curl ${quoted(address)} \\\n  ${headers} \\\n  -d ${quoted(sampleInputs(flow))}`;
}
