import * as z from 'zod/mini';

/** Code or text. A number or a boolean in its place is that literal. */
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
