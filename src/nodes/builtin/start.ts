import * as z from 'zod/mini';
import { SteplineError } from '../../errors/SteplineError.ts';
import { UNSET } from '../../expression/values.ts';
import { builtInNode, field, optionalField } from '../definition.ts';
import { checkInputType, inputSchema, isRequired, readStoredInput } from '../inputs.ts';

export const startNode = builtInNode({
  type: 'start',
  title: 'Start',
  family: 'terminal',
  plans: ['every'],
  data: z.object({ inputs: z._default(z.array(inputSchema), () => []) }),
  inputs: ({ inputs }) => inputs.map(readStoredInput),
  exits: () => ['next'],
  fields: ({ inputs }) =>
    inputs.flatMap((input, index) => [
      ...optionalField('expression', input.default, 'inputs', index, 'default'),
      field('name', input.name, 'inputs', index, 'name'),
    ]),
  summary: ({ inputs }) => inputs.map((input) => input.name).join(', '),
  check({ inputs }, checker) {
    const [spellings, names] = [new Set<string>(), new Set<string>()];
    inputs.forEach(({ name: spelling }, index) => {
      const name = spelling.trim();
      // Names that differ only by spaces are one variable. Such a flow can run, so that is only a warning.
      if (name !== '' && names.has(name))
        checker[spellings.has(spelling) ? 'error' : 'warn'](`inputs.${index}.name`, 'input-repeated', {
          name,
        });
      spellings.add(spelling);
      names.add(name);
    });
  },
  compile({ inputs }, compiler) {
    const next = compiler.exit('next');
    const slots = inputs.map((input, index) => ({
      input: readStoredInput(input),
      field: `inputs.${index}.name`,
      slot: compiler.slot(`inputs.${index}.name`) ?? compiler.hiddenSlot(),
      fallback: isRequired(input) ? undefined : compiler.expression(`inputs.${index}.default`),
    }));
    return (frame) => {
      for (const { input, field, slot, fallback } of slots) {
        const given = frame[slot];
        if (fallback && (given === UNSET || given === undefined)) frame[slot] = fallback(frame);
        else if (given === UNSET)
          throw new SteplineError('input-missing', { name: input.name }).at({ field });
        else if (input.type !== 'any') checkInputType(input, given, field);
      }
      return next;
    };
  },
  code: () => ({ kind: 'nothing' }),
});
