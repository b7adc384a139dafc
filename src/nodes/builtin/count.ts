import * as z from 'zod/mini';
import { SteplineError } from '../../errors/SteplineError.ts';
import { numberAdvice } from '../../expression/explain/facts.ts';
import { because } from '../../expression/explain/Reason.ts';
import { kindOf, type Frame } from '../../expression/values.ts';
import { cardWords } from '../cardMessages.ts';
import { builtInNode, field, optionalField, usedAs, type Compiler, type Execute } from '../definition.ts';
import { source } from '../schemas.ts';

interface Counter {
  value: number;
  last: number;
  step: number;
}

function compileNumber(compiler: Compiler, name: string): (frame: Frame) => number {
  const evaluate = compiler.expression(name);
  return (frame) => {
    const value = evaluate(frame);
    if (typeof value === 'number' && !Number.isNaN(value)) return value;
    const kind = typeof value === 'number' ? 'NaN' : kindOf(value);
    throw compiler.explain(new SteplineError('number-expected', { kind }), name, value, (seen) =>
      because(seen, 'why.count', {}, numberAdvice(seen)),
    );
  };
}

export const countNode = builtInNode({
  type: 'count',
  title: 'Count',
  family: 'loop',
  plans: ['standard'],
  data: z.object({ variable: source, from: source, to: source, step: source }),
  initial: (unused) => ({ variable: unused('i', 'j', 'k'), from: '1', to: '10' }),
  exits: () => ['body', 'done'],
  fields: ({ variable, from, to, step }) => [
    ...usedAs(
      'number',
      field('expression', from, 'from'),
      field('expression', to, 'to'),
      ...optionalField('expression', step, 'step'),
    ),
    field('name', variable, 'variable'),
  ],
  summary: ({ variable, from, to, step }) =>
    `${variable} = ${from} … ${to}${step.trim() === '' || step === '1' ? '' : ` (${step})`}`,
  cardWords: ({ variable, from, to, step }) =>
    cardWords(['', '1'].includes(step.trim()) ? 'card.count' : 'card.countBy', { variable, from, to, step }),
  check({ step }, checker) {
    if (step.trim() !== '' && Number(step) === 0) checker.warn('step', 'step-zero');
  },
  compile(data, compiler) {
    const [from, to] = [compileNumber(compiler, 'from'), compileNumber(compiler, 'to')];
    const step = data.step.trim() === '' ? () => 1 : compileNumber(compiler, 'step');
    const variable = compiler.slot('variable') ?? compiler.hiddenSlot();
    const counterSlot = compiler.hiddenSlot();
    const [body, done] = [compiler.exit('body'), compiler.exit('done')];
    const round = (frame: Frame, counter: Counter): ReturnType<Execute> => {
      if (!(counter.step > 0 ? counter.value <= counter.last : counter.value >= counter.last)) return done;
      frame[variable] = counter.value;
      return body;
    };
    return {
      begin(frame) {
        const counter: Counter = { value: from(frame), last: to(frame), step: step(frame) };
        if (counter.step === 0)
          throw compiler.explain(new SteplineError('step-zero'), 'step', 0, (seen) =>
            seen.part === '0' ? seen : because(seen, 'why.stepZero'),
          );
        frame[counterSlot] = counter;
        return round(frame, counter);
      },
      nextRound(frame) {
        const counter = frame[counterSlot] as Counter;
        counter.value += counter.step;
        return round(frame, counter);
      },
    };
  },
  code: () => ({ kind: 'count', variable: 'variable', from: 'from', to: 'to', step: 'step' }),
});
