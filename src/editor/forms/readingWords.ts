import { preview } from '../../expression/preview.ts';
import { isList } from '../../expression/values.ts';
import type { Text } from '../../ui/useText.ts';
import { mainTypeOf, type FormSchema } from './FormSchema.ts';

/** What a field takes, in words. */
export function expectationOf(schema: FormSchema, text: Text): string {
  const type = mainTypeOf(schema) ?? 'null';
  if (type === 'string' && schema.format) return text('inputs.day');
  return text(`type.${type === 'null' ? 'any' : type === 'array' ? 'list' : type}`);
}

/** What a field's text was read as, in words. */
export function readingOf(value: unknown, text: Text): string {
  if (value === null) return text('inputs.read.null');
  if (typeof value === 'boolean') return text(`inputs.read.${value}`);
  const kind =
    typeof value === 'string'
      ? 'string'
      : typeof value === 'number'
        ? 'number'
        : isList(value)
          ? 'list'
          : 'object';
  return text(`inputs.read.${kind}`, { value: preview(value, 40) });
}
