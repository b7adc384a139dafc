import { checkListSize, checkTextSize } from '../../errors/limits.ts';
import { checkJson, coercible, toText } from '../coercion.ts';
import { cannotChange, ownEntries, toKey, writeMember } from '../members.ts';
import { defineKey, isList, type Callable, type PlainObject } from '../values.ts';
import { notCoercing, members, withFirstArgumentCheck, type Adapter } from './BuiltIn.ts';
import { pairsOf } from './collections.ts';

/** The members of every value, unless its own kind overrides them. */
export const commonMembers = members(Object.prototype, [
  ['hasOwnProperty(key)', 'Whether the value has a key.'],
]);

export const objectMembers = members(Object.prototype, [
  ['toString()', 'The text "[object Object]". JSON.stringify shows the contents.'],
  ['toLocaleString()', 'The same as toString().'],
  ['valueOf()', 'The object itself.'],
]);

const listing: Adapter =
  (native) =>
  (_self, [source], runtime) => {
    if (typeof source === 'string') checkListSize(source.length);
    const list = native(source) as unknown[];
    runtime.countWork(list.length * 10);
    return list;
  };

const assigning: Adapter =
  () =>
  (_self, [target, ...sources]) => {
    if (typeof target !== 'object' || target === null) throw cannotChange(target, '…');
    for (const source of sources)
      for (const [key, value] of ownEntries(source)) writeMember(target, key, value);
    return target;
  };

const fromPairs: Adapter =
  () =>
  (_self, [entries]) => {
    const object: PlainObject = {};
    for (const [key, value] of pairsOf(entries)) defineKey(object, String(toKey(key)), value);
    return object;
  };

const checkingOwnKey: Adapter =
  (native) =>
  (_self, [owner, key]) =>
    native(typeof owner === 'function' ? coercible(owner) : owner, coercible(key));

export const objectStatics = members(Object, [
  ['assign(target, ...sources)', 'Copies keys into an object, and gives it.', assigning],
  ['entries(object)', 'A list of [key, value] pairs.', listing],
  ['fromEntries(pairs)', 'An object made from [key, value] pairs.', fromPairs],
  ['hasOwn(object, key)', 'Whether an object has a key.', checkingOwnKey],
  ['is(a, b)', 'Like ===, but NaN is NaN and 0 is not -0.', notCoercing],
  ['keys(object)', 'A list of the keys.', listing],
  ['values(object)', 'A list of the values.', listing],
]);

const stringifying: Adapter =
  (native) =>
  (_self, [value, replacer, indent], runtime) => {
    let length = 0;
    const counting = (key: string, item: unknown): unknown => {
      const replaced = (replacer as Callable)(key, item);
      checkTextSize((length += key.length + (typeof replaced === 'string' ? replaced.length : 2)));
      return replaced;
    };
    if (typeof replacer !== 'function') checkJson(value);
    // With a list of keys, JavaScript also reads inherited ones, and `__proto__` is one of them.
    const keys = isList(replacer) ? replacer.filter((key) => key !== '__proto__') : undefined;
    const json = native(value, typeof replacer === 'function' ? counting : keys, indent);
    runtime.countWork(typeof json === 'string' ? json.length : 0);
    return json;
  };

const parsing: Adapter =
  (native) =>
  (_self, [text, reviver], runtime) => {
    const json = toText(text);
    runtime.countWork(json.length);
    return native(json, reviver);
  };

export const jsonStatics = members(JSON, [
  ['parse(text, reviver?)', 'The value that a JSON text describes.', parsing],
  ['stringify(value, replacer?, indent?)', 'A value as JSON text.', stringifying],
]);

export const encoding = withFirstArgumentCheck(toText, (_self, text, runtime) =>
  runtime.countWork(text.length),
);
