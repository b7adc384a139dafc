import * as z from 'zod/mini';
import { SteplineError } from '../../errors/SteplineError.ts';
import { builtInNode, field } from '../definition.ts';
import { source } from '../schemas.ts';

export const failNode = builtInNode({
  type: 'fail',
  title: 'Fail',
  family: 'failure',
  data: z.object({ message: source, name: source }),
  exits: () => [],
  fields: ({ message }) => [field('text', message, 'message')],
  summary: ({ message, name }) => (name ? `${name}: ${message}` : message),
  compile({ name }, compiler) {
    const message = compiler.text('message');
    return (frame) => {
      throw new SteplineError('fail', { message: message(frame) }).with({ name: name.trim() || 'Error' });
    };
  },
  code: ({ name }) => ({
    kind: 'throw',
    write: (writer) => writer.error(name.trim() || 'Error', writer.text('message')),
  }),
});
