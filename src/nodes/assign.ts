import * as z from 'zod/mini';
import { builtInNode, field } from './definition.ts';
import { source } from './schemas.ts';

export const assignNode = builtInNode({
  type: 'assign',
  title: 'Assign',
  family: 'data',
  data: z.object({ variable: source, value: source }),
  exits: () => ['next'],
  fields: ({ variable, value }) => [
    field('expression', value, 'value'),
    field('target', variable, 'variable'),
  ],
  summary: ({ variable, value }) => (variable || value ? `${variable || '…'} = ${value || '…'}` : ''),
  compile(_data, compiler) {
    const next = compiler.exit('next');
    const value = compiler.expression('value');
    const slot = compiler.slot('variable');
    if (slot !== undefined) {
      return (frame) => {
        frame[slot] = value(frame);
        return next;
      };
    }
    const assign = compiler.assignment('variable', value);
    return (frame) => {
      assign(frame);
      return next;
    };
  },
});
