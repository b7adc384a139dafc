import type { Code } from '../errors/catalogue.ts';
import { SteplineError } from '../errors/SteplineError.ts';
import { suggest } from '../errors/suggest.ts';
import { isIdentifier } from '../expression/names.ts';
import { preview } from '../expression/preview.ts';
import { isList, isPlainObject } from '../expression/values.ts';
import { typesIn, type SchemaType, type ValueSchema } from './ValueSchema.ts';

const types: Record<SchemaType, { fits: (value: unknown) => boolean; code: Code }> = {
  string: { fits: (value) => typeof value === 'string', code: 'input-not-text' },
  number: { fits: Number.isFinite, code: 'input-not-number' },
  integer: { fits: Number.isInteger, code: 'input-not-integer' },
  boolean: { fits: (value) => typeof value === 'boolean', code: 'input-not-boolean' },
  array: { fits: isList, code: 'input-not-list' },
  object: { fits: isPlainObject, code: 'input-not-object' },
  null: { fits: (value) => value === null, code: 'input-not-types' },
};

export const isOfType = (value: unknown, type: SchemaType): boolean => types[type].fits(value);

/** Deep equality. It ends even if `value` contains itself, because `option` is from a file. */
function isOption(value: unknown, option: unknown): boolean {
  if (isList(option))
    return (
      isList(value) && value.length === option.length && option.every((item, at) => isOption(value[at], item))
    );
  if (!isPlainObject(option) || !isPlainObject(value)) return value === option;
  const keys = Object.keys(option);
  return (
    keys.length === Object.keys(value).length &&
    keys.every((key) => Object.hasOwn(value, key) && isOption(value[key], option[key]))
  );
}

export function isDay(text: string): boolean {
  // `Date` rolls 30 February over into March, so the day has to come back as it went in.
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text);
}

/** What is wrong with a value itself, leaving aside its items and keys. */
function faultOf(value: unknown, schema: ValueSchema): Code | undefined {
  const { type, enum: options } = schema;
  if (options && !options.some((option) => isOption(value, option))) return 'input-not-option';
  const fits = !type || (isList(type) ? type.some((one) => isOfType(value, one)) : isOfType(value, type));
  if (fits) return schema.format && typeof value === 'string' && !isDay(value) ? 'input-not-day' : undefined;
  const [only, ...others] = typesIn(schema).filter((one) => one !== 'null');
  if (!only || others.length > 0) return 'input-not-types';
  return only === 'string' && schema.format ? 'input-not-day' : types[only].code;
}

export const keyPath = (key: string | number): string =>
  typeof key === 'string' && isIdentifier(key) ? `.${key}` : `[${preview(key, 80)}]`;

/** The error for the first part of an input's value that does not fit its schema, if there is one. */
export function findMisfit(name: string, root: unknown, rootSchema: ValueSchema): SteplineError | undefined {
  // The path is only put into words for an error, since a list may have a million items.
  const keys: (string | number)[] = [];
  const path = (): string => name + keys.map(keyPath).join('');

  function errorFor(code: Code, value: unknown, schema: ValueSchema): SteplineError {
    const params = { name, path: path(), value: preview(value, 60) };
    if (code === 'input-not-types')
      return new SteplineError(code, { ...params, types: typesIn(schema).join(', ') });
    if (code !== 'input-not-option') return new SteplineError(code, params);
    const texts = schema.enum?.filter((option) => typeof option === 'string') ?? [];
    return new SteplineError(code, {
      ...params,
      options: preview(schema.enum, 200).slice(1, -1),
      ...(typeof value === 'string' && suggest(value, texts)),
    });
  }

  function visitAt(key: string | number, value: unknown, schema: ValueSchema): SteplineError | undefined {
    keys.push(key);
    const error = visit(value, schema);
    keys.pop();
    return error;
  }

  function visit(value: unknown, schema: ValueSchema): SteplineError | undefined {
    const code = faultOf(value, schema);
    if (code) return errorFor(code, value, schema);
    let error: SteplineError | undefined;
    if (schema.items && isList(value))
      for (let at = 0; at < value.length && !error; at++) error = visitAt(at, value[at], schema.items);
    if (!isPlainObject(value)) return error;
    // JSON has no `undefined`, so a key that holds it counts as absent.
    const has = (key: string): boolean => Object.hasOwn(value, key) && value[key] !== undefined;
    const missing = schema.required?.find((key) => !has(key));
    if (missing !== undefined) {
      const params = { name, path: path() + keyPath(missing), value: preview(value, 60) };
      return new SteplineError('input-key-missing', params);
    }
    for (const [key, part] of Object.entries(schema.properties ?? {}))
      if (has(key)) error ??= visitAt(key, value[key], part);
    return error;
  }

  return visit(root, rootSchema);
}
