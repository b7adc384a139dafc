import { fieldsOf } from '../../../nodes/parseField.ts';
import { readNode } from '../../../nodes/readNode.ts';
import type { NodeTypes } from '../../../nodes/types.ts';
import type { Ending } from '../../interpreter/Ending.ts';
import type { Output } from '../../interpreter/Output.ts';
import type { RunSetup } from '../../journal/Recording.ts';
import type { OddValuesQuery } from '../DebugQuery.ts';
import { isSuspectText, isSuspectValue } from './oddness.ts';

/** Whether the flow ran an End that has a value to give. */
function meantToGiveResult({ project, flow }: RunSetup, { tallies }: Ending, types: NodeTypes): boolean {
  const ran = new Set(tallies.filter((tally) => tally.flow === flow).map(({ node }) => node));
  const nodes = project.flows.find(({ name }) => name === flow)?.nodes ?? [];
  return nodes.some((node) => {
    const read = ran.has(node.id) ? readNode(node, types) : undefined;
    return read?.exits.length === 0 && fieldsOf(read).length > 0;
  });
}

/** The query for a run that has ended, or undefined if nothing that it showed looks odd, which spares a replay. */
export function oddValuesQuery(
  setup: RunSetup,
  ending: Ending,
  output: Output,
  types: NodeTypes,
): OddValuesQuery | undefined {
  let lastLine = output.lineCount - 1;
  while (lastLine >= 0 && !isSuspectText(output.lineAt(lastLine))) lastLine--;
  const { status, result } = ending;
  const inResult =
    status === 'ok' &&
    (result === undefined ? meantToGiveResult(setup, ending, types) : isSuspectValue(result));
  return inResult || lastLine >= 0 ? { kind: 'oddValues', lastLine, inResult } : undefined;
}
