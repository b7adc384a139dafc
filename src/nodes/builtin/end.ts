import * as z from 'zod/mini';
import { builtInNode, optionalField } from '../definition.ts';
import { source } from '../schemas.ts';

export const endNode = builtInNode({
  type: 'end',
  title: 'End',
  family: 'terminal',
  plans: ['every'],
  data: z.object({ value: source }),
  exits: () => [],
  fields: ({ value }) => optionalField('expression', value, 'value'),
  summary: ({ value }) => value,
  compile({ value }, compiler) {
    const { finish } = compiler;
    if (value.trim() === '') return (frame) => finish(frame, undefined);
    const result = compiler.expression('value');
    return (frame) => finish(frame, result(frame));
  },
  code: () => ({ kind: 'return', value: 'value' }),
});
