import * as z from 'zod/mini';
import { builtInNode, field, usedAs } from '../definition.ts';
import { source } from '../schemas.ts';

export const whileNode = builtInNode({
  type: 'while',
  title: 'While',
  family: 'loop',
  plans: ['standard'],
  data: z.object({ condition: source }),
  exits: () => ['body', 'done'],
  fields: ({ condition }) => usedAs('condition', field('expression', condition, 'condition')),
  summary: ({ condition }) => condition,
  compile: (_data, compiler) => compiler.branch('condition', 'body', 'done'),
  code: () => ({ kind: 'while', condition: 'condition' }),
});
