import * as z from 'zod/mini';

/** The source of an expression or a text. A number or a boolean is accepted as its literal. */
const sourceText = z.pipe(
  z.union([z.string(), z.number(), z.boolean()]),
  z.transform((value) => String(value)),
);

export const source = z._default(sourceText, '');

export const sourcesByName = z._default(z.record(z.string(), sourceText), () => ({}));

export function oneOf<const Option extends string>(
  options: readonly Option[],
  fallback: NoInfer<Option>,
): z.ZodMiniType<Option> {
  return z._default(z.enum(options), fallback as z.util.NoUndefined<Option>);
}
