import * as z from 'zod/mini';
import { builtInNode, field, usedAs } from '../definition.ts';
import { source } from '../schemas.ts';

export const doNode = builtInNode({
  type: 'do',
  title: 'Do',
  family: 'data',
  data: z.object({ expression: source }),
  exits: () => ['next'],
  fields: ({ expression }) => usedAs('discarded', field('expression', expression, 'expression')),
  summary: ({ expression }) => expression,
  compile(_data, compiler) {
    const next = compiler.exit('next');
    const act = compiler.expression('expression');
    return (frame) => {
      act(frame);
      return next;
    };
  },
  code: () => ({ kind: 'step', write: (writer) => writer.expression('expression') }),
});
