import * as z from 'zod/mini';
import { builtInNode } from '../definition.ts';
import { source } from '../schemas.ts';

export const noteNode = builtInNode({
  type: 'note',
  title: 'Note',
  family: 'note',
  plans: ['every'],
  isComment: true,
  data: z.object({ text: source }),
  exits: () => [],
  fields: () => [],
  summary: ({ text }) => text,
  compile: (_data, compiler) => (frame) => compiler.finish(frame, undefined),
});
