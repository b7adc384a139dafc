import * as z from 'zod/mini';
import { SteplineError } from '../../errors/SteplineError.ts';
import { literalIn } from '../../expression/literalIn.ts';
import { UNSET } from '../../expression/values.ts';
import { builtInNode, field, optionalField, type Checker } from '../definition.ts';
import { findMisfit } from '../findMisfit.ts';
import { inputSchema, isRequired, misfitOf, readStoredInput, type StoredInput } from '../inputs.ts';
import { readSchema } from '../readSchema.ts';

/** Says what a schema leaves unchecked, and whether a default that is written out fails it. */
function checkSchema(stored: StoredInput, index: number, checker: Checker): void {
  const { name, schema } = readStoredInput(stored);
  const { schema: wellFormed, malformed, unsupported } = readSchema(stored.schema);
  const at = `inputs.${index}.schema`;
  if (malformed !== undefined) checker.warn(at, 'schema-malformed', { name, place: malformed });
  else if (wellFormed && !schema) checker.warn(at, 'schema-impossible', { name });
  else if (unsupported.length > 0)
    checker.warn(at, 'schema-unsupported', {
      name,
      places: unsupported.slice(0, 10).join(', ') + (unsupported.length > 10 ? ', …' : ''),
    });
  const fallback = schema && literalIn(stored.default);
  const misfit = schema && fallback !== undefined && findMisfit(name, fallback, schema);
  if (misfit) checker.warn(`inputs.${index}.default`, misfit.code, misfit.params);
}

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
    inputs.forEach((input, index) => {
      checkSchema(input, index, checker);
      const spelling = input.name;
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
      defaultField: `inputs.${index}.default`,
      slot: compiler.slot(`inputs.${index}.name`) ?? compiler.hiddenSlot(),
      fallback: isRequired(input) ? undefined : compiler.expression(`inputs.${index}.default`),
    }));
    return (frame) => {
      for (const { input, field, defaultField, slot, fallback } of slots) {
        const given = frame[slot];
        if (fallback && (given === UNSET || given === undefined)) {
          frame[slot] = fallback(frame);
          // A default need not be of the input's type: `null` often stands for "not given".
          const misfit = input.schema && findMisfit(input.name, frame[slot], input.schema);
          if (misfit) throw misfit.at({ field: defaultField });
        } else if (given === UNSET) {
          throw new SteplineError('input-missing', { name: input.name }).at({ field });
        } else {
          const misfit = misfitOf(input, given);
          if (misfit) throw misfit.at({ field });
        }
      }
      return next;
    };
  },
  code: () => ({ kind: 'nothing' }),
});
