import type { NodeData } from '../nodes/definition.ts';
import type { MessageId } from '../ui/messages/en.ts';

/** A field's label, its key in the node's data, and what to type into it. */
type FilledField = [label: MessageId, key: string, typed: string];

export interface NodeExample {
  fields: FilledField[];
  /** The data that its fields do not give as they stand. */
  more?: NodeData;
  /** The example in one line, where its card would say too little. */
  line?: string;
}

const filled = (...fields: FilledField[]): NodeExample => ({ fields });

/** A small use of each type, for its help. A type need not have one. */
export const nodeExamples: ReadonlyMap<string, NodeExample> = new Map(
  Object.entries<NodeExample>({
    start: {
      ...filled(['field.name', 'name', 'price'], ['field.default', 'default', '20']),
      more: { inputs: [{ name: 'price', default: '20' }] },
      line: 'price = 20',
    },
    end: filled(['field.value', 'value', 'round(total, 2)']),
    assign: filled(['field.variable', 'variable', 'total'], ['field.value', 'value', 'price * 3']),
    do: filled(['field.expression', 'expression', 'names.push("Ada")']),
    log: filled(['field.message', 'message', 'Hello, {{ name }}!']),
    ask: filled(['field.variable', 'variable', 'name'], ['field.prompt', 'prompt', 'Your name?']),
    if: filled(['field.condition', 'condition', 'age >= 18']),
    switch: {
      ...filled(['field.value', 'value', 'country'], ['field.equals', 'case', '"France"']),
      more: { cases: [{ id: 'case1', value: '"France"' }] },
      line: 'country === "France"',
    },
    while: filled(['field.condition', 'condition', 'savings < 1000']),
    count: filled(
      ['field.variable', 'variable', 'day'],
      ['field.from', 'from', '1'],
      ['field.to', 'to', '7'],
    ),
    forEach: filled(['field.variable', 'variable', 'price'], ['field.list', 'list', '[4, 9, 12]']),
    call: filled(['field.flow', 'flow', 'shipping'], ['field.variable', 'variable', 'cost']),
    http: filled(['field.url', 'url', 'https://example.com']),
    wait: filled(['field.seconds', 'seconds', '2.5']),
    fail: filled(['field.message', 'message', '{{ item }} is sold out.']),
    note: filled(['field.text', 'text', 'Prices include tax.']),
  }),
);

export function exampleData({ fields, more }: NodeExample): NodeData {
  return { ...Object.fromEntries(fields.map(([, key, typed]) => [key, typed])), ...more };
}
