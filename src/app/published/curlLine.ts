import { inputsOf } from '../../analysis/ProjectAnalysis.ts';
import { blankInputs } from '../../nodes/inputs.ts';
import { builtInTypes } from '../../nodes/types.ts';
import type { Flow } from '../../project/Project.ts';

/** Example inputs as JSON: those of the flow's first test, or else an empty value for each required input. */
function sampleInputs(flow: Flow): string {
  return JSON.stringify(flow.tests?.[0]?.inputs ?? blankInputs(inputsOf(flow, builtInTypes)));
}

/** A curl command for a POSIX shell, quoted so that nothing in the project can run as a command. */
export function curlLine(address: string, flow: Flow): string {
  const quoted = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;
  const headers = `-H "Authorization: Bearer $STEPLINE_TOKEN" -H 'Content-Type: application/json'`;
  return `curl ${quoted(address)} \\\n  ${headers} \\\n  -d ${quoted(sampleInputs(flow))}`;
}
