import * as z from 'zod/mini';
import { SteplineError } from '../../errors/SteplineError.ts';
import { kindOf } from '../../expression/values.ts';
import { builtInNode, field } from '../definition.ts';
import { source } from '../schemas.ts';

export const waitNode = builtInNode({
  type: 'wait',
  title: 'Wait',
  family: 'outside',
  waits: true,
  data: z.object({ seconds: source }),
  initial: () => ({ seconds: '1' }),
  exits: () => ['next'],
  fields: ({ seconds }) => [field('expression', seconds, 'seconds')],
  summary: ({ seconds }) => seconds && `${seconds} s`,
  compile(_data, compiler) {
    const next = compiler.exit('next');
    const length = compiler.expression('seconds');
    return (frame) => {
      const seconds = length(frame);
      if (typeof seconds !== 'number') throw new SteplineError('number-expected', { kind: kindOf(seconds) });
      if (!(seconds >= 0 && seconds < Infinity))
        throw new SteplineError('wait-range', { seconds: String(seconds) });
      return compiler.perform(
        { kind: 'wait', until: compiler.now() + Math.round(seconds * 1000) },
        () => next,
      );
    };
  },
  code: () => ({
    kind: 'step',
    write: (writer) => `await ${writer.helper('wait')}(${writer.expression('seconds')})`,
  }),
});
