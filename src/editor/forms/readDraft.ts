import { SteplineError } from '../../errors/SteplineError.ts';
import { suggest } from '../../errors/suggest.ts';
import { findMisfit } from '../../nodes/findMisfit.ts';
import { parseJson } from '../../project/json.ts';
import { onlyTypeOf, readInput } from '../../project/readInput.ts';
import { draftOf, entriesOf, groupKindOf, isBlank, itemsOf, type Draft } from './Draft.ts';
import { mainTypeOf, namedKeys } from './FormSchema.ts';
import { inputOf, itemPart, keyPart, type Part } from './Part.ts';

export interface Reading {
  /** Undefined if it is left out. Where there is a fault, this has all the rest, and a text that cannot be read as itself. */
  value?: unknown;
  /** The first reason why the value cannot be used. */
  fault?: SteplineError;
}

const checked = (value: unknown, { path, schema }: Part): Reading => ({
  value,
  fault: findMisfit(path, value, schema),
});

const missing = ({ path }: Part): Reading => ({ fault: new SteplineError('input-missing', { name: path }) });

/** Whether an empty field stands for an empty text. */
export function takesEmptyText(part: Part): boolean {
  return (
    part.isRequired && !part.schema.enum && !part.schema.format && onlyTypeOf(inputOf(part)) === 'string'
  );
}

/** An empty row of a list is left out, unless the list is of texts. */
export const isLeftOut = (item: Draft, part: Part): boolean => isBlank(item) && !takesEmptyText(part);

function readNothing(part: Part): Reading {
  if (!part.isRequired) return {};
  if (takesEmptyText(part)) return { value: '' };
  const type = part.schema.enum ? undefined : mainTypeOf(part.schema);
  return type === 'array' ? { value: [] } : type === 'object' ? readObject(undefined, part) : missing(part);
}

function readText(text: string, read: () => Reading): Reading {
  try {
    return read();
  } catch (thrown) {
    if (thrown instanceof SteplineError) return { value: text, fault: thrown };
    throw thrown;
  }
}

/** The type is checked too, because an input's type may have changed since the draft was begun. */
function joined(value: unknown, parts: Reading[], { path, schema }: Part): Reading {
  const fault = findMisfit(path, value, { type: schema.type, enum: schema.enum });
  return { value, fault: fault ?? parts.find((one) => one.fault)?.fault };
}

export function readItem(item: Draft, list: Part, index: number): Reading {
  const part = itemPart(list, index);
  return isLeftOut(item, part) ? {} : readDraft(item, part);
}

export function readKey(draft: Draft, object: Part, key: string): Reading {
  const reading = readDraft(draft, keyPart(object, key));
  const { flow, properties = {} } = object.schema;
  if (flow === undefined || Object.hasOwn(properties, key) || reading.value === undefined) return reading;
  const params = { flow, name: key, ...suggest(key, Object.keys(properties)) };
  return { ...reading, fault: new SteplineError('input-unknown', params) };
}

function readList(draft: Draft, part: Part): Reading {
  const items = itemsOf(draft).map((item, index) => readItem(item, part, index));
  const values = items.map(({ value }) => value).filter((value) => value !== undefined);
  return joined(values, items, part);
}

function readObject(draft: Draft, part: Part): Reading {
  const drafts = new Map(entriesOf(draft, part.schema));
  const keys = [...new Set([...drafts.keys(), ...namedKeys(part.schema)])];
  const parts = keys.map((key) => readKey(drafts.get(key), part, key));
  const entries = keys.map((key, index) => [key, parts[index]!.value] as const);
  return joined(Object.fromEntries(entries.filter(([, value]) => value !== undefined)), parts, part);
}

/** Reads what a form holds, and checks it against its schema. */
export function readDraft(draft: Draft, part: Part): Reading {
  if (!draft) return readNothing(part);
  if (draft.kind === 'value') {
    if (draft.value === undefined) return part.isRequired ? missing(part) : {};
    const isOfInputs = part.schema.flow !== undefined && groupKindOf(draft) === 'object';
    return isOfInputs ? readObject(draft, part) : checked(draft.value, part);
  }
  if (draft.kind === 'list' || draft.kind === 'object') {
    // Empty rows must not bring back a default that the form no longer shows.
    const isEmpty = !part.isRequired && !part.schema.input && isBlank(draft);
    if (isEmpty && !(draft.kind === 'list' && takesEmptyText(itemPart(part, 0)))) return {};
    return draft.kind === 'list' ? readList(draft, part) : readObject(draft, part);
  }
  if (isBlank(draft)) return readNothing(part);
  return readText(draft.text, () =>
    draft.kind === 'json'
      ? readDraft(draftOf(parseJson(draft.text)), part)
      : checked(readInput(draft.text, inputOf(part)), part),
  );
}
