import * as z from 'zod/mini';
import { builtInNode, field, usedAs } from '../definition.ts';
import { source } from '../schemas.ts';

export const ifNode = builtInNode({
  type: 'if',
  title: 'If',
  family: 'decision',
  plans: ['basic', 'standard'],
  data: z.object({ condition: source }),
  exits: () => ['true', 'false'],
  fields: ({ condition }) => usedAs('condition', field('expression', condition, 'condition')),
  summary: ({ condition }) => condition,
  compile: (_data, compiler) => compiler.branch('condition', 'true', 'false'),
  code: () => ({ kind: 'if', condition: 'condition' }),
});
