import * as z from 'zod/mini';
import { builtInNode, field } from '../definition.ts';
import { source } from '../schemas.ts';

export const assignNode = builtInNode({
  type: 'assign',
  title: 'Assign',
  family: 'data',
  plans: ['basic', 'standard'],
  data: z.object({ variable: source, value: source }),
  exits: () => ['next'],
  fields: ({ variable, value }) => [
    field('expression', value, 'value'),
    field('target', variable, 'variable'),
  ],
  summary: ({ variable, value }) => (variable || value ? `${variable || '…'} = ${value || '…'}` : ''),
  compile(_data, compiler) {
    const slot = compiler.slot('variable');
    if (slot !== undefined) return compiler.set(slot, 'value', 'next');
    const next = compiler.exit('next');
    const assign = compiler.assignment('variable', compiler.expression('value'));
    return (frame) => {
      assign(frame);
      return next;
    };
  },
  code: () => ({ kind: 'assign', target: 'variable', value: 'value' }),
});
