import * as z from 'zod/mini';
import { builtInNode, field } from '../definition.ts';
import { source } from '../schemas.ts';

export const logNode = builtInNode({
  type: 'log',
  title: 'Log',
  family: 'talk',
  plans: ['basic', 'standard'],
  data: z.object({ message: source, newline: z._default(z.boolean(), true) }),
  exits: () => ['next'],
  fields: ({ message }) => [field('text', message, 'message')],
  summary: ({ message }) => message,
  compile({ newline }, compiler) {
    const next = compiler.exit('next');
    const message = compiler.text('message');
    const ending = newline ? '\n' : '';
    return (frame) => {
      compiler.write(message(frame) + ending);
      return next;
    };
  },
  code: ({ newline }) => ({ kind: 'step', write: (writer) => writer.log('message', newline) }),
});
