import { outlineFlow } from '../../engine/Outline.ts';
import { isRequired, type InputType } from '../../nodes/inputs.ts';
import { builtInTypes } from '../../nodes/types.ts';
import type { Flow } from '../../project/Project.ts';

const blanks: Record<InputType, unknown> = {
  any: null,
  string: '',
  number: 0,
  boolean: false,
  list: [],
  object: {},
};

/** Inputs to begin with, as JSON: those of the flow's first test, or else a blank for each that it needs. */
export function sampleInputs(flow: Flow): string {
  const needed = outlineFlow(flow, builtInTypes).inputs.filter(isRequired);
  return JSON.stringify(
    flow.tests?.[0]?.inputs ?? Object.fromEntries(needed.map(({ name, type }) => [name, blanks[type]])),
  );
}

/** A line for a POSIX shell, in which nothing of the project can act as a command. */
export function curlLine(address: string, flow: Flow): string {
  const quoted = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;
  const headers = `-H "Authorization: Bearer $STEPLINE_TOKEN" -H 'Content-Type: application/json'`;
  return `curl ${quoted(address)} \\\n  ${headers} \\\n  -d ${quoted(sampleInputs(flow))}`;
}
