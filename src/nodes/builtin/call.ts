import * as z from 'zod/mini';
import { suggest } from '../../errors/suggest.ts';
import { literalIn } from '../../expression/literalIn.ts';
import { builtInNode, field, optionalField, storedIn } from '../definition.ts';
import { isRequired, misfitOf } from '../inputs.ts';
import { source, sourcesByName } from '../schemas.ts';

/** The arguments that are filled in. An empty one is not passed. */
const given = (args: Record<string, string>): [string, string][] =>
  Object.entries(args).filter(([, value]) => value.trim() !== '');

export const callNode = builtInNode({
  type: 'call',
  title: 'Call',
  family: 'outside',
  plans: ['standard'],
  data: z.object({ flow: source, args: sourcesByName, variable: source }),
  argumentsKey: 'args',
  exits: () => ['next'],
  fields: ({ flow, args, variable }) => [
    field('flow', flow, 'flow'),
    ...given(args).map(([name, value]) => field('expression', value, 'args', name)),
    ...optionalField('target', variable, 'variable'),
  ],
  summary: ({ flow, args, variable }) =>
    flow &&
    storedIn(
      variable,
      `${flow}(${given(args)
        .map(([, value]) => value)
        .join(', ')})`,
    ),
  check({ flow, args }, checker) {
    const inputs = checker.inputsOf(flow);
    if (!inputs) return;
    const names = inputs.map(({ name }) => name);
    const givenNames = given(args).map(([name]) => name);
    for (const name of givenNames.filter((candidate) => !names.includes(candidate))) {
      checker.error(`args.${name}`, 'input-unknown', { flow, name, ...suggest(name, names) });
    }
    for (const { name } of inputs.filter((input) => isRequired(input) && !givenNames.includes(input.name))) {
      checker.error(`args.${name}`, 'argument-missing', { flow, name });
    }
    for (const input of inputs.filter(({ name, schema }) => schema && givenNames.includes(name))) {
      const value = literalIn(args[input.name]!);
      const misfit = value !== undefined && misfitOf(input, value);
      if (misfit) checker.warn(`args.${input.name}`, misfit.code, misfit.params);
    }
  },
  compile({ flow, args }, compiler) {
    const next = compiler.exit('next');
    const store = compiler.store('variable');
    const values = given(args).map(([name]) => ({ name, value: compiler.expression(`args.${name}`) }));
    return (frame) => {
      const inputs = new Map<string, unknown>();
      for (const { name, value } of values) inputs.set(name, value(frame));
      return compiler.call(flow, inputs, (result) => {
        store(frame, result);
        return next;
      });
    };
  },
  code: ({ flow, args }) => ({
    kind: 'step',
    target: 'variable',
    write: (writer) => writer.call(flow, new Map(given(args).map(([name]) => [name, `args.${name}`]))),
  }),
});
