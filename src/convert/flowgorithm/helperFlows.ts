import type { Flow } from '../../project/Project.ts';
import { FlowBuilder } from '../FlowBuilder.ts';

/** Small flows that do what Flowgorithm does and JavaScript does not. A project gets only those that it uses. */
const helpers = {
  rounded: {
    input: { name: 'real', type: 'number' },
    note: 'Flowgorithm prints a Real to 15 significant digits.',
    value: 'Number(real.toPrecision(15))',
  },
  decimal: {
    input: { name: 'real', type: 'number' },
    note: 'Flowgorithm computes to 15 significant digits, so 4.35 * 100 is 435 and not 434.99999999999994.',
    value: 'Number.isInteger(real) ? real : Number(real.toPrecision(15))',
  },
  withLineBreaks: {
    input: { name: 'text', type: 'string' },
    note: 'Flowgorithm prints ToChar(13) as one line break, with or without a ToChar(10) after it.',
    value: 'text.replaceAll("\\r\\n", "\\n").replaceAll("\\r", "\\n")',
  },
};

export type Helper = keyof typeof helpers;

export function helperFlow(helper: Helper, name: string): Flow {
  const { input, note, value } = helpers[helper];
  const builder = new FlowBuilder(name);
  builder.flow.nodes[0]!.data = { inputs: [{ ...input }] };
  builder.addUnconnected('note', { text: note });
  builder.add('end', { value }, null);
  return builder.flow;
}
