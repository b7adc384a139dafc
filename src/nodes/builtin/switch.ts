import * as z from 'zod/mini';
import { builtInNode, field, usedAs } from '../definition.ts';
import { source } from '../schemas.ts';

type Cases = { id: string; value: string }[];

// Cached, because exporting a picture asks for the label of every exit, and there may be thousands.
const valuesById = new WeakMap<Cases, Map<string, string>>();

function valueOfCase(cases: Cases, id: string): string | undefined {
  if (!valuesById.has(cases))
    valuesById.set(cases, new Map(cases.toReversed().map((one) => [one.id, one.value])));
  return valuesById.get(cases)!.get(id);
}

export const switchNode = builtInNode({
  type: 'switch',
  title: 'Switch',
  family: 'decision',
  data: z.object({
    value: source,
    cases: z._default(z.array(z.looseObject({ id: source, value: source })), () => []),
  }),
  initial: () => ({ cases: [{ id: 'case1', value: '' }] }),
  exits: ({ cases }) => [...new Set([...cases.map(({ id }) => id), 'default'])],
  exitLabel: ({ cases }, exit) => valueOfCase(cases, exit),
  fields: ({ value, cases }) => [
    field('expression', value, 'value'),
    ...cases.flatMap((option, index) =>
      usedAs('case', field('expression', option.value, 'cases', index, 'value')),
    ),
  ],
  summary: ({ value }) => value,
  check({ cases }, checker) {
    const ids = new Set(['', 'default', 'error']);
    const values = new Set<string>();
    cases.forEach(({ id, value: written }, index) => {
      const value = written.trim();
      if (ids.has(id)) checker.error(`cases.${index}.value`, 'case-id', { id });
      if (value !== '' && values.has(value)) checker.warn(`cases.${index}.value`, 'case-repeated', { value });
      ids.add(id);
      values.add(value);
    });
  },
  compile({ cases }, compiler) {
    const value = compiler.expression('value');
    const options = cases.map(({ id }, index) => ({
      value: compiler.expression(`cases.${index}.value`),
      exit: compiler.exit(id),
    }));
    const otherwise = compiler.exit('default');
    return (frame) => {
      const subject = value(frame);
      for (const option of options) if (option.value(frame) === subject) return option.exit;
      return otherwise;
    };
  },
  code: ({ cases }) => ({
    kind: 'switch',
    value: 'value',
    cases: cases.map(({ id }, index) => ({ exit: id, value: `cases.${index}.value` })),
  }),
});
