import { checkListSize } from '../../errors/limits.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { checkedWhenConverted, checkJoin, coercible, isIterable, toNumber, toText } from '../coercion.ts';
import { checkNewLength } from '../members.ts';
import { isList, isPlainObject, type Callable } from '../values.ts';
import {
  coercingFrom,
  members,
  notCoercing,
  withCheck,
  withFirstArgumentCheck,
  type Adapter,
} from './BuiltIn.ts';
import { withRecordedLocale } from './recordedEnvironment.ts';

type List = unknown[];

const sizeOf = (item: unknown): number => (isList(item) ? item.length : 1);

const adding = withCheck<List>((list, items) => checkListSize(list.length + items.length), notCoercing);
const joining = withCheck<List>((list) => checkJoin(list, 1));

const splicing = withCheck<List>((list, [start, count, ...items]) => {
  [start, count].forEach(coercible);
  checkListSize(list.length + items.length);
}, notCoercing);

// Without a comparer, JavaScript sorts the items by their text.
const sorting = withCheck<List>(
  (list, [compare]) => compare === undefined && list.forEach(coercible),
  notCoercing,
);

const concatenating = withCheck<List>(
  (list, others) => checkListSize(others.reduce<number>((sum, other) => sum + sizeOf(other), list.length)),
  notCoercing,
);

const flattening = withFirstArgumentCheck<List, number>(
  (depth = 1) => toNumber(depth),
  (list, depth, runtime) => {
    let visited = 0;
    const count = (items: List, levels: number): void => {
      runtime.countWork(items.length);
      checkListSize((visited += items.length));
      if (levels >= 1) for (const item of items) if (isList(item)) count(item, levels - 1);
    };
    count(list, depth);
  },
);

const flatMapping: Adapter<List> =
  (native) =>
  (list, [transform]) => {
    if (typeof transform !== 'function') return native.call(list, transform);
    let length = 0;
    return native.call(list, (...args: unknown[]) => {
      const items = (transform as Callable)(...args);
      checkListSize((length += sizeOf(items)));
      return items;
    });
  };

export const listMembers = members<List>(
  Array.prototype,
  [
    ['length', 'The number of items.'],
    ['at(index)', 'The item at an index; a negative one counts from the end.'],
    ['concat(...lists)', 'A new list of these items followed by the others.', concatenating],
    ['copyWithin(target, start, end?)', 'Copies a part of the list over another part.'],
    ['entries()', 'Each [index, item] in turn.'],
    ['every(test)', 'Whether all items pass a test.', notCoercing],
    ['fill(value, start?, end?)', 'Sets items to one value, and gives the list.', coercingFrom(1)],
    ['filter(test)', 'A new list of the items that pass a test.', notCoercing],
    ['find(test)', 'The first item that passes a test.', notCoercing],
    ['findIndex(test)', 'The index of the first item that passes a test, or -1.', notCoercing],
    ['findLast(test)', 'The last item that passes a test.', notCoercing],
    ['findLastIndex(test)', 'The index of the last item that passes a test, or -1.', notCoercing],
    ['flat(depth?)', 'A new list with inner lists opened up.', flattening],
    ['flatMap(transform)', 'Transforms each item, and opens up the lists that result.', flatMapping],
    ['forEach(action)', 'Calls a function on each item.', notCoercing],
    ['includes(item, start?)', 'Whether the list contains an item.', coercingFrom(1)],
    ['indexOf(item, start?)', 'The first index of an item, or -1.', coercingFrom(1)],
    [
      'join(separator?)',
      'The items as one text.',
      withFirstArgumentCheck(
        (separator = ',') => toText(separator),
        (list, separator) => checkJoin(list, separator.length),
      ),
    ],
    ['keys()', 'Each index in turn.'],
    ['lastIndexOf(item, start?)', 'The last index of an item, or -1.', coercingFrom(1)],
    ['map(transform)', 'A new list of each item transformed.', notCoercing],
    ['pop()', 'Removes the last item, and gives it.'],
    ['push(...items)', 'Adds items at the end, and gives the new length.', adding],
    ['reduce(combine, first?)', 'Combines the items into one value, from the left.', notCoercing],
    ['reduceRight(combine, first?)', 'Combines the items into one value, from the right.', notCoercing],
    ['reverse()', 'Reverses the list in place, and gives it.'],
    ['shift()', 'Removes the first item, and gives it.'],
    ['slice(start?, end?)', 'A new list of a part of this one.'],
    ['some(test)', 'Whether any item passes a test.', notCoercing],
    ['sort(compare?)', 'Sorts in place: as text, or with a comparer such as (a, b) => a - b.', sorting],
    [
      'splice(start, count?, ...items)',
      'Removes and inserts items in place, and gives the removed ones.',
      splicing,
    ],
    [
      'toLocaleString(locale?, options?)',
      'The items as text, in the way of a language.',
      withRecordedLocale(0, joining),
    ],
    ['toReversed()', 'A reversed copy.'],
    ['toSorted(compare?)', 'A sorted copy.', sorting],
    ['toSpliced(start, count?, ...items)', 'A copy with items removed and inserted.', splicing],
    ['toString()', 'The items as text, with commas between them.', joining],
    ['unshift(...items)', 'Adds items at the start, and gives the new length.', adding],
    ['values()', 'Each item in turn.'],
    [
      'with(index, item)',
      'A copy with one item replaced.',
      withCheck((_list, [index]) => coercible(index), notCoercing),
    ],
  ],
  ['at', 'pop', 'push'],
);

const collecting: Adapter =
  (native) =>
  (_self, [source, transform], runtime) => {
    const checkSize = (length: number): void => {
      checkListSize(length);
      runtime.countWork(length || 0);
    };
    // Unlike `map`, this passes an index without the list, so `round` could not tell it from a count of digits.
    const name = runtime.everydayValues.get(transform);
    if (name) throw new SteplineError('everyday-in-array-from', { name });
    if (transform !== undefined && typeof transform !== 'function') return native.call(Array, [], transform);
    if (isPlainObject(source)) {
      const length = checkedWhenConverted(source.length, toNumber, checkSize);
      const itemAt = (_none: unknown, index: number): unknown =>
        transform ? (transform as Callable)(source[index], index) : source[index];
      return native.call(Array, { length }, itemAt);
    }
    // Refuses a function here, since `Array.from` would read its `length` as a count of items.
    if (!isIterable(source)) return native.call(Array, coercible(source));
    const list: List = [];
    for (const item of source)
      checkListSize(list.push(transform ? (transform as Callable)(item, list.length) : item));
    runtime.countWork(list.length);
    return list;
  };

export const listStatics = members(Array, [
  ['from(items, transform?)', 'A list made from anything iterable, or from { length: n }.', collecting],
  ['isArray(value)', 'Whether a value is a list.', notCoercing],
  ['of(...items)', 'A list of the arguments.', notCoercing],
]);

export function newList(_self: unknown, args: unknown[]): List {
  const [length] = args;
  if (args.length !== 1 || typeof length !== 'number') return args;
  checkNewLength(length);
  // oxlint-disable-next-line unicorn/no-new-array -- this is the implementation of `new Array(length)`
  return new Array<unknown>(length);
}
