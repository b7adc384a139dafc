import * as z from 'zod/mini';
import { SteplineError } from '../../errors/SteplineError.ts';
import { numberAdvice } from '../../expression/explain/facts.ts';
import { because } from '../../expression/explain/Reason.ts';
import { kindOf } from '../../expression/values.ts';
import { builtInNode, field, usedAs } from '../definition.ts';
import { source } from '../schemas.ts';

export const waitNode = builtInNode({
  type: 'wait',
  title: 'Wait',
  family: 'outside',
  waits: true,
  data: z.object({ seconds: source }),
  initial: () => ({ seconds: '1' }),
  exits: () => ['next'],
  fields: ({ seconds }) => usedAs('number', field('expression', seconds, 'seconds')),
  summary: ({ seconds }) => seconds && `${seconds} s`,
  compile(_data, compiler) {
    const next = compiler.exit('next');
    const length = compiler.expression('seconds');
    return (frame) => {
      const seconds = length(frame);
      if (typeof seconds !== 'number' || !(seconds >= 0 && seconds < Infinity)) {
        const error =
          typeof seconds === 'number'
            ? new SteplineError('wait-range', { seconds: String(seconds) })
            : new SteplineError('number-expected', { kind: kindOf(seconds) });
        throw compiler.explain(error, 'seconds', seconds, (seen) =>
          because(seen, 'why.wait', {}, numberAdvice(seen)),
        );
      }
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
